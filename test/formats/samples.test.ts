import { encode } from 'iconv-lite';
import { duesOf, read, routesOf, sample, tryRead } from './support/read';
import { workbook } from './support/workbook';

const BERLIN = { timeZone: 'Europe/Berlin' };
const ORDER_FILES = ['orders.csv', 'routings.csv', 'machines.csv'];

const SAMPLES = {
  flat: {
    files: ['flat.csv'],
    routes: { 'WO-1001': 'Saw 30, Lathe 1|Lathe 2 110.5, Deburr 10', '0042': 'Lathe 2 60, Saw 0, Lathe 2 30' },
    dues: { 'WO-1001': '2027-03-01T15:00Z', '0042': '2027-03-02T23:00Z' },
    machines: ['Deburr', 'Lathe 1', 'Lathe 2', 'Saw'],
  },
  'orders and routings': {
    files: ORDER_FILES.map((name) => `orders-and-routings/${name}`),
    routes: { 501: 'any of Lathes 150, wait 60, Drill 75', 502: 'any of Lathes 165, Grinder 90' },
    dues: { 501: '2027-03-15T23:00Z', 502: '2027-03-04T23:00Z' },
    machines: ['Drill', 'Grinder', 'Lathe 1', 'Lathe 2'],
  },
  german: {
    files: ['german-export.csv'],
    routes: { 'FA-77': 'Säge 30, Fräse 135', 'FA-78': 'Fräse 90, Prüfung 15' },
    dues: { 'FA-77': '2027-03-05T23:00Z', 'FA-78': '2027-03-04T23:00Z' },
    machines: ['Fräse', 'Prüfung', 'Säge'],
  },
  route: {
    files: ['route-in-one-cell.csv'],
    routes: { Bracket: 'Laser 12, Brake 8, Weld 25', Cover: 'Laser 6, Brake 14, Laser 3' },
    dues: { Bracket: undefined, Cover: undefined },
    machines: ['Brake', 'Laser', 'Weld'],
  },
};

type Table = string[][];

/** The header and the data of a sample, with a decimal point and no title. */
function tableOf(name: string): Table {
  const german = name.startsWith('german');
  const text = sample(name)
    .toString(german ? 'latin1' : 'utf8')
    .replace('\uFEFF', '');
  const rows = text.split(/\r?\n/).map((line) => line.split(german ? ';' : ',').map((cell) => cell.replace(',', '.')));
  return rows.slice(german ? 2 : 0).filter((cells) => cells.some(Boolean));
}

const csv = (table: Table, delimiter = ',', end = '\n') => table.map((cells) => cells.join(delimiter) + end).join('');
const mapCells = (table: Table, change: (cell: string) => string) => table.map((cells) => cells.map(change));
const mapHeader = ([header, ...rows]: Table, change: (cell: string) => string) => csv([header.map(change), ...rows]);
const decimalCommas = (table: Table) => mapCells(table, (cell) => cell.replace(/^(\d+)\.(\d+)$/, '$1,$2'));
const isNumber = (cell: string) => /^(0|[1-9]\d*)(\.\d+)?$/.test(cell);

function respellDates(table: Table, spell: (year: string, month: string, day: string) => string) {
  const respell = (cell: string) =>
    cell
      .replace(/^(\d\d)[./](\d\d)[./](\d{4})/, '$3-$2-$1')
      .replace(/^(\d{4})-(\d\d)-(\d\d)/, (_, y, m, d) => spell(y, m, d));
  return csv(mapCells(mapCells(table, respell), (cell) => (cell.includes(',') ? `"${cell}"` : cell)));
}

/** 1 March 2027 is day 46,447 of Excel's calendar. */
function serialOf(cell: string): number | null {
  const iso = cell.replace(/^(\d\d)[./](\d\d)[./](\d{4})/, '$3-$2-$1');
  const match = /^2027-03-(\d\d)(?: (\d\d):00)?$/.exec(iso);
  return match && 46_446 + Number(match[1]) + Number(match[2] ?? 0) / 24;
}

const WAYS: Record<string, (table: Table) => string | Uint8Array> = {
  'plain UTF-8': (table) => Buffer.from(csv(table)),
  'UTF-8 with a byte-order mark': (table) => Buffer.from(`\uFEFF${csv(table)}`),
  'UTF-16 with a byte-order mark and tabs': (table) => encode(`\uFEFF${csv(table, '\t', '\r\n')}`, 'utf-16le'),
  'big-endian UTF-16': (table) => encode(`\uFEFF${csv(table)}`, 'utf-16be'),
  'UTF-16 with no mark': (table) => encode(csv(table), 'utf-16le'),
  'Windows-1252': (table) => encode(csv(table), 'windows-1252'),
  'the code page of DOS': (table) => encode(`${csv(table, ';', '\r\n')}\x1a`, 'cp850'),
  'the code page of an old Mac, with its line ends': (table) => encode(csv(table, ',', '\r'), 'macintosh'),
  'accents as separate characters': (table) => csv(table).normalize('NFD'),
  'semicolons and decimal commas': (table) => csv(decimalCommas(table), ';'),
  'quoted decimal commas': (table) => csv(mapCells(decimalCommas(table), (cell) => `"${cell}"`)),
  'a sep= line': (table) => `sep=;\r\n${csv(table, ';', '\r\n')}`,
  'a space after each delimiter, before the quotes': (table) =>
    csv(
      mapCells(table, (cell) => `"${cell}"`),
      ', ',
    ),
  'mixed line ends and none at the end': (table) => csv(table).trimEnd().replace('\n', '\r\n'),
  'a title and export details above': (table) => `Open orders, week 9\nExported: 2027-02-26\n\n${csv(table)}`,
  'empty rows': (table) => csv(table, ',', '\n,,\n\n'),
  'trailing empty columns': (table) => csv(table, ',', ',,,\n'),
  'an empty first column': (table) => csv(table.map((cells) => ['', ...cells])),
  'a row of totals': (table) =>
    csv([...table, table[1].map((cell, at) => (at === 0 ? 'Total' : isNumber(cell) && at > 1 ? '99' : ''))]),
  'a footer': (table) => `${csv(table)}\nPrinted on 26 February\n`,
  'the header again on a new page': (table) => csv([...table.slice(0, 2), table[0], ...table.slice(2)]),
  'stray and no-break spaces': (table) => csv(mapCells(table, (cell) => ` ${cell.replace(' ', '\u00a0')} `)),
  'headers in capitals': (table) => mapHeader(table, (header) => header.toUpperCase()),
  'headers in snake case': (table) => mapHeader(table, (header) => header.toLowerCase().replace(/[ ()]+/g, '_')),
  'the columns in reverse': (table) => csv(table.map((cells) => cells.toReversed())),
  'a column that is not known': (table) => csv(table.map((cells, row) => [...cells, row === 0 ? 'Checked by' : 'QA'])),
  'ids kept as ="0042"': (table) =>
    csv(table.map(([id, ...cells], row) => [row > 0 && id ? `="${id}"` : id, ...cells])),
  'every number as a float': (table) =>
    csv(mapCells(table, (cell) => (/^(0|[1-9]\d*)$/.test(cell) ? `${cell}.0` : cell))),
  'dotted dates': (table) => respellDates(table, (year, month, day) => `${Number(day)}.${Number(month)}.${year}`),
  'dates with the year first and slashes': (table) =>
    respellDates(table, (year, month, day) => `${year}/${month}/${day}`),
  'dates with the name of the month': (table) => respellDates(table, (year, _, day) => `March ${Number(day)}, ${year}`),
  'dates as serials': (table) => csv(mapCells(table, (cell) => String(serialOf(cell) ?? cell))),
  'a workbook of text': (rows) => workbook([{ name: 'Sheet1', rows }]),
  'a workbook of numbers, dates and times': (table) => {
    const typed = (cell: string) => {
      const serial = serialOf(cell);
      if (serial !== null) return { value: serial, format: 'dd/mm/yyyy hh:mm' };
      if (/^\d\d:00$/.test(cell)) return { value: parseInt(cell) / 24, format: 'h:mm' };
      if (cell === '0042') return { value: 42, format: '0000' };
      return isNumber(cell) ? Number(cell) : cell;
    };
    return workbook([{ name: 'Sheet1', rows: table.map((cells) => cells.map(typed)) }]);
  },
};

describe.each(Object.entries(SAMPLES))('the %s sample', (_, { files, routes, dues, machines }) => {
  const expectRightReading = (contents: (string | Uint8Array)[]) => {
    const reading = read(Object.fromEntries(contents.map((content, at) => [`export-${at}`, content])), BERLIN);
    expect(routesOf(reading)).toEqual(routes);
    expect(duesOf(reading)).toEqual(dues);
    expect(reading.machines.map(({ id }) => id).sort()).toEqual(machines);
  };

  test('reads as it was saved, whatever its files are called and their order', () => {
    expectRightReading(files.map(sample).reverse());
  });

  test.each(Object.keys(WAYS))('reads the same with %s', (way) => {
    expectRightReading(files.map(tableOf).map(WAYS[way]));
  });
});

test('the order sample has its release dates, shifts and a warning about priority', () => {
  const { jobs, machines, warnings } = read(
    Object.fromEntries(ORDER_FILES.map((name) => [name, sample(`orders-and-routings/${name}`)])),
    BERLIN,
  );

  expect(jobs.map(({ releaseAt }) => releaseAt)).toEqual([
    new Date('2027-03-01T00:00+01:00'),
    new Date('2027-03-02T00:00+01:00'),
  ]);
  expect(jobs.map(({ weight }) => weight)).toEqual([undefined, undefined]);
  expect(machines[3].calendar!.shifts).toEqual([
    { days: ['MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'SUNDAY'], from: '22:00', to: '06:00' },
  ]);
  expect(warnings).toMatchObject([
    { where: 'orders.csv, row 1, column "Priority"', message: expect.stringContaining('either way') },
  ]);
});

test('the route sample says that minutes were assumed', () => {
  expect(read(sample('route-in-one-cell.csv')).warnings).toMatchObject([{ code: 'UNIT_ASSUMED', option: 'unit' }]);
});

test('the flat sample with slashes in its dates cannot be settled, and says so', () => {
  const { problems } = tryRead(respellDates(tableOf('flat.csv'), (year, month, day) => `${day}/${month}/${year}`));

  expect(problems.map(({ code, where, option }) => [code, where, option])).toContainEqual([
    'AMBIGUOUS_DATE',
    'jobs.csv, row 5, column "Due"',
    'dateOrder',
  ]);
});

test('the rows of the flat sample may come in any order', () => {
  const [header, ...rows] = tableOf('flat.csv');

  expect(routesOf(read(csv([header, ...[5, 1, 3, 2, 4, 0].map((row) => rows[row])])))).toEqual(SAMPLES.flat.routes);
});
