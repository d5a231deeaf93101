import { formatInstant, spansOf, type Placement } from '../../shop';
import { lateJobsOf, placementsByMachine, type PlannedShop } from '../exports/planned-shop';
import { cutTo, printable } from '../writing/user-text';
import { clockTicks, extentOf } from './time-axis';

const WIDTH = 1400;
const MARGIN = 16;
const TOP = 76;
const LANE = 28;
const BAR = 20;
/** Of the 12-pixel font, on average. */
const CHARACTER_WIDTH = 7;
const LONGEST_MACHINE_LABEL = 28;

const COLOURS = [
  '#8ec5f0',
  '#f7c07b',
  '#93d6a4',
  '#cdb4ec',
  '#f2a7c3',
  '#8fd9d6',
  '#e3d87a',
  '#c9b19b',
  '#b3bdf2',
  '#c2c7cc',
];
const LATE = '#b3261e';

/** A lane for each machine and a colour for each job. Each bar has its details as a tooltip. It holds no script. */
export function ganttSvg(shop: PlannedShop): string {
  const { title, timeZone, machines, jobs, placements } = shop;
  const extent = extentOf(placements);
  const labels = machines.map(({ name }) => cutTo(name, LONGEST_MACHINE_LABEL));
  const left = MARGIN + CHARACTER_WIDTH * (labels.reduce((longest, { length }) => Math.max(longest, length), 4) + 1);
  const bottom = TOP + LANE * machines.length;
  const x = (instant: number): number =>
    round(left + ((instant - extent.from) / (extent.to - extent.from)) * (WIDTH - MARGIN - left));
  const colours = new Map(jobs.map(({ id }, index) => [id, COLOURS[index % COLOURS.length]]));
  const late = new Set(lateJobsOf(shop).map(({ job }) => job.id));

  const bar = (placement: Placement, y: number): string => {
    const { jobId, operationId, start, end } = placement;
    const spans = end > start ? spansOf(placement) : [{ from: start, to: end }];
    const boxes = spans.map(({ from, to }) => ({ x: x(from), width: round(Math.max(1, x(to) - x(from))) }));
    const widest = boxes.reduce((best, box) => (box.width > best.width ? box : best), { x: 0, width: 0 });
    const room = Math.floor((widest.width - 4) / CHARACTER_WIDTH);
    const times = `${formatInstant(start, timeZone)} to ${formatInstant(end, timeZone, start)}`;
    return [
      `<g><title>${escape(`${jobId}, step ${operationId}: ${times}${late.has(jobId) ? ' (job is late)' : ''}`)}</title>`,
      ...boxes.map(
        (box) =>
          `<rect x="${box.x}" y="${y}" width="${box.width}" height="${BAR}" rx="2" fill="${colours.get(jobId) ?? COLOURS[0]}" stroke="${late.has(jobId) ? LATE : '#fff'}"/>`,
      ),
      room >= Math.min(4, jobId.length)
        ? `<text x="${round(widest.x + 3)}" y="${y + 14}">${escape(endOf(jobId, room))}</text>`
        : '',
      '</g>',
    ].join('');
  };

  const lanes = placementsByMachine(shop);
  const note =
    placements.length === 0
      ? 'Nothing is planned.'
      : `Times are in ${timeZone}.${late.size > 0 ? ' Late jobs have a red outline.' : ''}`;
  const ticks = placements.length === 0 ? [] : clockTicks(extent, timeZone, 10);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + MARGIN}" viewBox="0 0 ${WIDTH} ${bottom + MARGIN}" role="img" font-family="sans-serif" font-size="12" fill="#1b1f24">`,
    `<title>${escape(title)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${MARGIN}" y="26" font-size="16" font-weight="bold">${escape(title)}</text>`,
    `<text x="${MARGIN}" y="44" fill="#57606a">${escape(note)}</text>`,
    ...machines.map((_, index) =>
      index % 2 === 0 ? `<rect y="${TOP + LANE * index}" width="100%" height="${LANE}" fill="#f4f6f8"/>` : '',
    ),
    ...ticks.map(({ at, label }) => {
      const anchor = x(at) > WIDTH - 60 ? 'end' : 'middle';
      return `<path d="M${x(at)} ${TOP - 4}V${bottom}" stroke="#d0d7de"/><text x="${x(at)}" y="${TOP - 8}" text-anchor="${anchor}" fill="#57606a">${label}</text>`;
    }),
    ...machines.flatMap(({ id }, index) => [
      `<text x="${MARGIN}" y="${TOP + LANE * index + 18}">${escape(labels[index])}</text>`,
      ...(lanes.get(id) ?? []).map((placement) => bar(placement, TOP + LANE * index + (LANE - BAR) / 2)),
    ]),
    '</svg>\n',
  ]
    .filter((line) => line !== '')
    .join('\n');
}

/** Order numbers differ at their ends. */
function endOf(id: string, length: number): string {
  const characters = [...id];
  return characters.length > length ? `…${characters.slice(1 - length).join('')}` : id;
}

function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function round(pixels: number): number {
  return Math.round(pixels * 10) / 10;
}
