import { spansOf, type Instant, type Interval, type Placement } from '../../shop';
import { placementsByMachine, type PlannedShop } from '../exports/planned-shop';
import { cutTo, printable } from '../writing/user-text';
import { clockTicks, extentOf, minuteTicks, type Tick } from './time-axis';

interface TerminalOptions {
  readonly columns: number;
  readonly colour: boolean;
  /** Where given, the axis counts minutes from it, and otherwise shows local times. */
  readonly origin: Instant | null;
}

/** Light backgrounds of the 256-colour palette, on which black can be read. */
const BACKGROUNDS = [117, 216, 151, 183, 218, 116, 186, 180, 147, 250];
const LONGEST_MACHINE_LABEL = 20;
const NARROWEST_CHART = 20;

/** A line for each machine. A bar starts with its job's id, where that fits. */
export function ganttText(shop: PlannedShop, { columns, colour, origin }: TerminalOptions): string {
  const labels = shop.machines.map(({ name }) => cutTo(printable(name), LONGEST_MACHINE_LABEL));
  const labelWidth = labels.reduce((widest, label) => Math.max(widest, widthOf(label)), 0) + 1;
  const width = Math.max(NARROWEST_CHART, columns - labelWidth - 1);
  const extent = extentOf(shop.placements);
  const backgrounds = new Map(shop.jobs.map(({ id }, index) => [id, BACKGROUNDS[index % BACKGROUNDS.length]]));

  const draw = ({ placement, length }: Stretch): string => {
    if (placement === null) return ' '.repeat(length);
    const id = printable(placement.jobId);
    if (!colour) return `|${widthOf(id) < length ? padded(id, length - 1, '=') : '='.repeat(length - 1)}`;
    const text = padded(widthOf(id) <= length ? id : '', length, ' ');
    return `\x1b[30;48;5;${backgrounds.get(placement.jobId) ?? BACKGROUNDS[0]}m${text}\x1b[0m`;
  };

  const lanes = placementsByMachine(shop);
  const lines = shop.machines.map(({ id }, index) => {
    const bars = stretchesOf(lanes.get(id) ?? [], extent, width).map(draw);
    return (padded(labels[index], labelWidth, ' ') + bars.join('')).trimEnd();
  });
  const ticks =
    origin === null ? clockTicks(extent, shop.timeZone, width / 18) : minuteTicks(extent, origin, width / 9);
  const axis = axisOf(ticks, extent, width).map((line) => ' '.repeat(labelWidth) + line);
  return [...lines, ...axis].join('\n');
}

interface Stretch {
  readonly placement: Placement | null;
  length: number;
}

/** A column shows the operation that takes most of its time, unless the machine is idle for more than half of it. */
function stretchesOf(placements: readonly Placement[], { from, to }: Interval, width: number): Stretch[] {
  const perColumn = (to - from) / width;
  const cells = Array.from({ length: width }, () => ({ busy: 0, most: 0, placement: null as Placement | null }));
  for (const placement of placements) {
    for (const span of spansOf(placement)) {
      const [start, end] = [(span.from - from) / perColumn, (span.to - from) / perColumn];
      for (let column = Math.floor(start); column < Math.min(end, width); column++) {
        const cell = cells[column];
        const share = Math.min(end, column + 1) - Math.max(start, column);
        // An operation that is shorter than a column still shows.
        cell.busy += end - start < 1 && column === Math.floor((start + end) / 2) ? 1 : share;
        if (share > cell.most) Object.assign(cell, { most: share, placement });
      }
    }
  }

  const stretches: Stretch[] = [];
  for (const cell of cells) {
    const placement = cell.busy >= 0.5 ? cell.placement : null;
    const last = stretches.at(-1);
    if (last?.placement === placement) last.length++;
    else stretches.push({ placement, length: 1 });
  }
  return stretches;
}

function axisOf(ticks: readonly Tick[], { from, to }: Interval, width: number): [string, string] {
  const rule = Array.from({ length: width + 1 }, () => '-');
  let labels = '';
  for (const { at, label } of ticks) {
    const column = Math.round(((at - from) / (to - from)) * width);
    if (column < 0 || column > width) continue;
    rule[column] = '+';
    if ((labels === '' || column > labels.length) && column + label.length <= width + 1)
      labels = labels.padEnd(column) + label;
  }
  return [rule.join(''), labels];
}

/** East Asian characters and emoji take two columns, and combining marks none. */
function widthOf(text: string): number {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu)?.length ?? 0;
  return [...text.replace(/[\p{M}\p{Cf}]/gu, '')].length + wide;
}

function padded(text: string, width: number, filler: string): string {
  return text + filler.repeat(Math.max(0, width - widthOf(text)));
}
