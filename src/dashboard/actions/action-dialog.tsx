import { FlaskConical } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { useClient } from 'urql';
import { dataOf } from '../api/failure';
import type { Named } from '../api/graphql';
import { useShop } from '../shop/live-shop';
import { Dialog, useShowDialog } from '../ui/dialog';
import { ErrorNote } from '../ui/states';
import { useTask } from '../ui/use-task';
import { WHAT_IF, WhatIfResult, type Tried } from './what-if-result';

interface ActionDialogProps {
  readonly title: string;
  readonly submitLabel: string;
  readonly onSubmit: () => Promise<void>;
  /** The same change as a what-if, where it can be tried. */
  readonly whatIf?: () => Named<'WhatIfInput'>;
  readonly children: ReactNode;
}

/** A form for one command. A refusal is shown in it, with what was typed kept. */
export function ActionDialog({ title, submitLabel, onSubmit, whatIf, children }: ActionDialogProps): ReactNode {
  const client = useClient();
  const { id: shopId, may } = useShop();
  const show = useShowDialog();
  const form = useRef<HTMLFormElement>(null);
  const { busy, error, run } = useTask();
  const [tried, setTried] = useState<Tried | null>(null);

  const tryFirst = (): void => {
    if (!whatIf || !form.current?.reportValidity()) return;
    run(async () => {
      const input = whatIf();
      const { shop } = dataOf(await client.query(WHAT_IF, { shopId, input }).toPromise());
      setTried(shop && { ...shop, input });
    });
  };

  return (
    <Dialog title={title} wide={tried !== null}>
      <form
        ref={form}
        className="stack fills"
        onSubmit={(event) => {
          event.preventDefault();
          run(() => onSubmit().then(() => show(null)));
        }}
      >
        {children}
        {tried && <WhatIfResult tried={tried} outdated={!isTried(tried, whatIf)} />}
        <div className="stack tight dialog-buttons">
          <ErrorNote error={error} />
          <div className="row end">
            <small className="grow" role="status">
              {busy && 'Working…'}
            </small>
            {whatIf && may('PLANNER') && (
              <button type="button" aria-disabled={busy} onClick={tryFirst}>
                <FlaskConical /> {tried ? 'Try again' : 'Try it first'}
              </button>
            )}
            <button className="primary" aria-disabled={busy}>
              {submitLabel}
            </button>
          </div>
        </div>
      </form>
    </Dialog>
  );
}

/** Whether the form still says what was tried. A half-typed time cannot be read, and so says something else. */
function isTried({ input }: Tried, whatIf: ActionDialogProps['whatIf']): boolean {
  try {
    return JSON.stringify(whatIf?.()) === JSON.stringify(input);
  } catch {
    return false;
  }
}
