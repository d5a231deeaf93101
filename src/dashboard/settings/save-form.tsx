import type { ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { ErrorNote } from '../ui/states';
import { useTask } from '../ui/use-task';

interface SaveFormProps {
  readonly title: string;
  readonly saveLabel: string;
  readonly edited: boolean;
  readonly onSave: () => Promise<void>;
  /** Drops the edits: when they are discarded, and when they have been saved. */
  readonly onReset: () => void;
  /** Beside the title, and open to every role. */
  readonly chooser?: ReactNode;
  readonly children: ReactNode;
}

export function SaveForm({ title, saveLabel, edited, onSave, onReset, chooser, children }: SaveFormProps): ReactNode {
  const mayEdit = useShop().may('PLANNER');
  const { busy, error, run } = useTask();
  return (
    <form
      className="card padded stack settings"
      aria-label={title}
      onSubmit={(event) => {
        event.preventDefault();
        run(() => onSave().then(onReset));
      }}
    >
      <div className="row spread wrap">
        <h2>{title}</h2>
        {chooser}
      </div>
      <fieldset className="stack" disabled={!mayEdit}>
        {children}
      </fieldset>
      {edited && <ErrorNote error={error} />}
      {mayEdit && (
        <div className="row end">
          {edited && (
            <button type="button" className="quiet" onClick={onReset}>
              Discard changes
            </button>
          )}
          <button className="primary" disabled={!edited} aria-disabled={busy}>
            {saveLabel}
          </button>
        </div>
      )}
    </form>
  );
}
