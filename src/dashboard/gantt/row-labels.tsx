import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { Badge } from '../ui/badge';
import type { Bar } from './plan';
import type { Geometry, Scene } from './scene';

interface RowLabelsProps {
  readonly scene: Scene;
  readonly geometry: Geometry;
  /** Called for a job's row, whose bars may all be out of sight. */
  readonly onSelect: (bar: Bar) => void;
}

export function RowLabels({ scene, geometry, onSelect }: RowLabelsProps): ReactNode {
  const { machineName } = useShop();
  const isDown = (id: string): boolean =>
    scene.closures.get(id)?.down.some(({ from, to }) => from <= scene.now && scene.now < to) ?? false;

  return (
    <ul className="gantt-labels" aria-label={scene.grouping === 'machine' ? 'Machines' : 'Jobs'}>
      {geometry.visible(scene.rows).map(([{ id, bars }, index]) => {
        const [title, detail, trouble] =
          scene.grouping === 'machine'
            ? [machineName(id), null, isDown(id) && 'Down']
            : [id, scene.jobs.get(id)?.name, scene.lateMs.has(id) && 'Late'];
        return (
          <li
            key={id}
            style={{ top: geometry.rowTop(index), height: geometry.rowHeight }}
            onClick={scene.grouping === 'job' ? () => onSelect(bars[0]) : undefined}
          >
            <span className="clipped grow" title={detail ? `${title} ${detail}` : title}>
              {title} <small>{detail}</small>
            </span>
            {trouble && (
              <Badge tone="bad">
                <TriangleAlert /> <span>{trouble}</span>
              </Badge>
            )}
          </li>
        );
      })}
    </ul>
  );
}
