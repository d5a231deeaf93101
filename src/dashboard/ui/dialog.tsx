import { X } from 'lucide-react';
import { createContext, use, useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';

const ShowDialog = createContext<(dialog: ReactNode) => void>(() => undefined);

/** Gives a function that shows a dialog, or with null closes it. */
export function useShowDialog(): (dialog: ReactNode) => void {
  return use(ShowDialog);
}

/** Holds the one open dialog, so that it outlives the button that opened it when the shop changes under it. */
export function Dialogs({ children }: { children: ReactNode }): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>(null);
  return (
    <ShowDialog value={setDialog}>
      {children}
      {dialog}
    </ShowDialog>
  );
}

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  /** False where the field is optional, and a tablet's keyboard would only cover the buttons. */
  readonly focusesField?: boolean;
  readonly children: ReactNode;
}

export function Dialog({ title, wide, focusesField = true, children }: DialogProps): ReactNode {
  const show = useShowDialog();
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    if (focusesField) dialog?.querySelector<HTMLElement>('input, select')?.focus();
    // Closing it before it leaves the page gives the focus back to what opened it.
    return () => dialog?.close();
  }, [focusesField]);
  return (
    <dialog ref={ref} className={wide ? 'wide' : undefined} aria-labelledby={titleId} onCancel={() => show(null)}>
      <div className="row spread">
        <h2 id={titleId}>{title}</h2>
        <button className="quiet icon" aria-label="Close" onClick={() => show(null)}>
          <X />
        </button>
      </div>
      {children}
    </dialog>
  );
}
