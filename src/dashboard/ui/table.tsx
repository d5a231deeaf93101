import type { ReactNode } from 'react';

interface TableProps {
  readonly label: string;
  readonly columns: readonly string[];
  /** From this column on, cells hold figures and line up on the right. */
  readonly figuresFrom?: 1 | 2;
  readonly children: ReactNode;
}

/** It scrolls sideways where it does not fit, by keyboard too. */
export function Table({ label, columns, figuresFrom, children }: TableProps): ReactNode {
  return (
    <div className="table" role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label} data-figures-from={figuresFrom}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
