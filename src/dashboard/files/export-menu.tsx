import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useConnection } from '../api/connection';
import { download } from '../api/download';
import { useShop } from '../shop/live-shop';
import { Checkbox } from '../ui/fields';
import { Menu } from '../ui/menu';
import { useAttempt } from '../ui/toasts';

const EXPORTS = [
  ['schedule', 'Schedule', ['xlsx', 'csv', 'svg']],
  ['work-lists', 'Work lists', ['xlsx', 'csv']],
  ['late-jobs', 'Late jobs', ['xlsx', 'csv']],
  ['decisions', 'Decisions', ['xlsx', 'csv']],
  ['events', 'Events', ['xlsx', 'csv']],
  ['shop', 'The whole shop', ['xlsx', 'json']],
] as const;

export function ExportMenu(): ReactNode {
  const { id } = useShop();
  const connection = useConnection();
  const attempt = useAttempt();
  const [comma, setComma] = useState(() => (0.5).toLocaleString().includes(','));
  const save = (name: string, format: string): void => {
    const path = `/shops/${encodeURIComponent(id)}/exports/${name}.${format}${comma && format === 'csv' ? '?decimalMark=COMMA' : ''}`;
    attempt(() => download(connection, path, `${id}-${name}.${format}`));
  };
  return (
    <Menu
      quiet
      label={
        <>
          <Download /> Export
        </>
      }
    >
      {EXPORTS.map(([name, text, formats]) => (
        <div key={name} className="export">
          <span>{text}</span>
          {formats.map((format) => (
            <button key={format} aria-label={`${text} as ${format}`} onClick={() => save(name, format)}>
              {format}
            </button>
          ))}
        </div>
      ))}
      <hr />
      <div className="export-option" onClick={(event) => event.stopPropagation()}>
        <Checkbox label="Decimal comma in CSV" value={comma} onChange={setComma} />
      </div>
    </Menu>
  );
}
