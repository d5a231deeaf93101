import { useEffect, useRef, type RefObject } from 'react';

/**
 * Takes the focus from a table's row into the panel that the row opened, which is otherwise many tab stops away.
 * The function gives the focus back to whatever had it when the panel opened.
 */
export function usePanelFocus(): [panel: RefObject<HTMLElement | null>, giveBack: () => void] {
  const panel = useRef<HTMLElement>(null);
  const opener = useRef(document.activeElement);
  useEffect(() => {
    if (opener.current?.closest('table')) panel.current?.focus({ preventScroll: true });
  }, []);
  return [panel, () => (opener.current as HTMLElement | null)?.focus()];
}
