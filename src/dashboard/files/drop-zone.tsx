import './files.css';
import { FileSpreadsheet, Upload as UploadIcon, X } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { useConnection } from '../api/connection';
import { download } from '../api/download';
import type { Bound } from '../ui/fields';
import { ErrorNote } from '../ui/states';
import { useTask } from '../ui/use-task';
import { droppedFiles } from './dropped-files';
import type { Upload } from './preview';

/** Far past what a server takes. Reading such a file would only freeze the page. */
const MOST_BYTES = 100 * 2 ** 20;

export function DropZone({ value: uploads, onChange }: Bound<Upload[]>): ReactNode {
  const connection = useConnection();
  const { error, run } = useTask();
  const [hovering, setHovering] = useState(false);
  const add = (files: File[] | Promise<File[]>): void =>
    run(async () => {
      const added = await Promise.all((await files).map(readUpload));
      // A file that was mended and dropped again replaces itself.
      onChange([...uploads.filter(({ name }) => !added.some((upload) => upload.name === name)), ...added]);
    });

  // The whole window takes files. A drop beside the zone would otherwise make the browser open the file, and lose the form.
  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setHovering(event.type === 'dragover');
    if (event.type === 'drop') add(droppedFiles(event.dataTransfer));
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, (event) => onDrag(event), { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);

  return (
    <div className="stack tight">
      <label className={`drop-zone ${hovering ? 'hovering' : ''} ${uploads.length > 0 ? 'compact' : ''}`}>
        <UploadIcon />
        <strong>Drop spreadsheets here, or choose files</strong>
        <span className="muted">Orders, routings, machines and shifts, as xlsx, CSV or JSON</span>
        <input
          className="unseen"
          type="file"
          multiple
          onChange={({ target }) => {
            add([...(target.files ?? [])]);
            target.value = '';
          }}
        />
      </label>
      <ErrorNote error={error} />
      <div className="row wrap">
        {uploads.map(({ name }) => (
          <span key={name} className="row upload">
            <FileSpreadsheet /> <span className="clipped">{name}</span>
            <button
              type="button"
              className="quiet icon"
              aria-label={`Remove ${name}`}
              onClick={() => onChange(uploads.filter((each) => each.name !== name))}
            >
              <X />
            </button>
          </span>
        ))}
        {uploads.length === 0 && (
          <>
            <span className="muted">Your own column names will do. With no file at hand:</span>
            <button
              type="button"
              onClick={() => run(() => download(connection, '/template.xlsx', 'beamshop-template.xlsx'))}
            >
              Download the template
            </button>
          </>
        )}
      </div>
    </div>
  );
}

/** As bytes, so that the server can tell the file's encoding. */
function readUpload(file: File): Promise<Upload> {
  return new Promise((resolve, reject) => {
    if (file.size > MOST_BYTES)
      throw new Error(`${file.name} is ${Math.round(file.size / 2 ** 20)} MB. Export only the open orders.`);
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).split('base64,').at(-1) ?? '' });
    reader.onerror = () =>
      reject(new Error(`${file.name} could not be read. Close it in other programs, and add it again.`));
    reader.readAsDataURL(file);
  });
}
