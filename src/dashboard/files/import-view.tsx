import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { IMPORT_FILES } from '../actions/commands';
import { useCommand } from '../actions/use-command';
import { graphql } from '../api/graphql';
import { useAnswer } from '../api/use-answer';
import { shopAddress } from '../app/address';
import { useShop } from '../shop/live-shop';
import { Checkbox, useFields } from '../ui/fields';
import { Empty, ErrorNote, Pending } from '../ui/states';
import { useTask } from '../ui/use-task';
import { DropZone } from './drop-zone';
import { PREVIEW, type Mapping, type Upload } from './preview';
import { Reading } from './reading';

const PREVIEW_IMPORT = graphql(
  `
    query PreviewImport($input: ImportFilesInput!) {
      previewImportFiles(input: $input) {
        ...Preview
      }
    }
  `,
  [PREVIEW],
);

export function ImportView(): ReactNode {
  const { id: shopId, zone, may } = useShop();
  const send = useCommand();
  const { busy, error, run } = useTask();
  const [input, bind] = useFields<{ files: Upload[]; mapping: Mapping; cancelMissing: boolean }>({
    files: [],
    mapping: {},
    cancelMissing: false,
  });
  const hasFiles = input.files.length > 0;
  const answer = useAnswer(PREVIEW_IMPORT, hasFiles ? { input: { shopId, ...input } } : null);
  const preview = hasFiles ? answer.data?.previewImportFiles : undefined;
  if (!may('PLANNER'))
    return (
      <Empty title="You cannot import into this shop.">It takes a planner, and a shop that is not archived.</Empty>
    );

  return (
    <div className="view narrow">
      <h1>Import</h1>
      <section className="card padded stack">
        <p>
          An import adds what is new and applies what has changed since the last one. A planner&rsquo;s own edits stay.
        </p>
        <DropZone {...bind('files')} />
        <Checkbox label="Cancel the open jobs that these files no longer list" {...bind('cancelMissing')} />
      </section>
      {hasFiles && (preview === undefined || answer.error !== undefined) && (
        <Pending answer={answer} what="the files" />
      )}
      {preview && (
        <>
          <Reading preview={preview} mapping={bind('mapping')} zone={zone} outdated={answer.outdated} />
          <div className="stack tight confirm">
            <ErrorNote error={error} />
            <div className="row end">
              <span className="muted">
                {preview.ok ? 'Nothing is saved until you confirm.' : 'Settle the problems above first.'}
              </span>
              <button
                className="primary"
                disabled={!preview.ok || answer.outdated}
                aria-disabled={busy}
                onClick={() => run(() => send(IMPORT_FILES, input).then(() => navigate(shopAddress(shopId))))}
              >
                Import the files
              </button>
            </div>
          </div>
        </>
      )}
    </div>
  );
}
