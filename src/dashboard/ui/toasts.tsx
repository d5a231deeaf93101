import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { createContext, use, useCallback, useEffect, useState, type ReactNode } from 'react';
import { messagesOf } from '../api/failure';

const SHOWN_MS = 10_000;

interface Toast {
  readonly text: string;
  /** With any of these it stays until it is dismissed. */
  readonly warnings?: readonly string[];
  readonly undo?: () => Promise<unknown>;
}

const ShowToast = createContext<(toast: Toast) => void>(() => undefined);

export function useToast(): (toast: Toast) => void {
  return use(ShowToast);
}

/** Runs work that has no form of its own to show a failure in. */
export function useAttempt(): (work: () => Promise<unknown>) => void {
  const show = useToast();
  return (work) => void work().catch((error: unknown) => show(failed(error)));
}

export function Toasts({ children }: { children: ReactNode }): ReactNode {
  const [toast, setToast] = useState<Toast | null>(null);
  const [held, setHeld] = useState(false);
  const warnings = toast?.warnings ?? [];
  const stays = held || warnings.length > 0;
  const show = useCallback((next: Toast | null) => {
    setToast(next);
    setHeld(false);
  }, []);

  useEffect(() => {
    if (toast === null || stays) return undefined;
    const timer = setTimeout(() => setToast(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast, stays]);

  const undo = (): void => {
    show(null);
    toast?.undo?.().catch((error: unknown) => show(failed(error)));
  };

  return (
    <ShowToast value={show}>
      {children}
      <div className="toasts" role="status" aria-label="Result">
        {toast && (
          <div
            className="toast"
            onPointerEnter={() => setHeld(true)}
            onPointerLeave={() => setHeld(false)}
            onFocus={() => setHeld(true)}
          >
            {warnings.length > 0 ? <CircleAlert /> : <CircleCheck />}
            <div className="grow">
              <strong>{toast.text}</strong>
              {warnings.map((warning, index) => (
                <p key={index}>{warning}</p>
              ))}
            </div>
            {toast.undo && <button onClick={undo}>Undo</button>}
            <button className="quiet icon" aria-label="Dismiss" onClick={() => show(null)}>
              <X />
            </button>
          </div>
        )}
      </div>
    </ShowToast>
  );
}

function failed(error: unknown): Toast {
  return { text: 'That did not go through.', warnings: messagesOf(error) };
}
