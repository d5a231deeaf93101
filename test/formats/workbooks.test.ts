import { duesOf, problemOf, read, routesOf } from './support/read';
import { workbook, type TestCell } from './support/workbook';

const HEADER = ['Job', 'Machine', 'Hours', 'Due'];
const book = (rows: TestCell[][], extra = {}, options = {}) => ({
  'plan.xlsx': workbook([{ name: 'Week 9', rows, ...extra }], options),
});

test('duration cells are times whatever the header says, also past 24 hours', () => {
  const formats = [
    { value: 0.0625, format: 'h:mm' },
    { value: 1.25, format: '[h]:mm:ss' },
    { value: 90 / 86_400, format: 'mm:ss' },
    { value: 2, format: '0.0 "hours"' },
  ];

  expect(routesOf(read(book([HEADER, ...formats.map((time) => ['A', 'Saw', time])])))).toEqual({
    A: 'Saw 90, Saw 1800, Saw 1.5, Saw 120',
  });
});

test('date cells need no date order, in either of the two date systems', () => {
  const rows = (serial: number) => [
    HEADER,
    ['A', 'Saw', 1, { value: serial, format: 'm/d/yy' }],
    ['B', 'Saw', 1, { value: serial + 2 / 3, format: 'm/d/yy h:mm' }],
  ];
  const dues = { A: '2027-03-05T00:00Z', B: '2027-03-04T16:00Z' };

  expect(duesOf(read(book(rows(46_450))))).toEqual(dues);
  expect(duesOf(read(book(rows(44_988), {}, { date1904: true })))).toEqual(dues);
});

test('a cell merged downwards holds for each row, under a merged title', () => {
  const rows = [['Orders for March'], HEADER, ['A', 'Saw', 1], [null, null, 2], ['B', 'Mill', 3]];

  expect(routesOf(read(book(rows, { merges: ['A1:D1', 'A3:A4', 'B3:B4'] })))).toEqual({
    A: 'Saw 60, Saw 120',
    B: 'Mill 180',
  });
});

test('a formula counts by its result', () => {
  expect(routesOf(read(book([HEADER, ['A', 'Saw', { formula: '3/2', value: 1.5 }]])))).toEqual({ A: 'Saw 90' });
});

test.each([
  ['a formula with no result', { formula: '3/2' }, 'saved without its result'],
  ['an error', { error: '#REF!' }, 'error #REF!'],
  ['a time that the spreadsheet took for a date', { value: 46_508, format: 'd-mmm' }, 'not a length of time'],
])('%s is refused with its sheet, row and column', (_, cell, cause) => {
  expect(problemOf(book([HEADER, [], ['A', 'Saw', cell]]))).toMatchObject({
    where: 'plan.xlsx, sheet "Week 9", row 3, column "Hours"',
    message: expect.stringContaining(cause),
  });
});

describe('several sheets', () => {
  const orders = {
    name: 'Tabelle1',
    rows: [
      ['Order', 'Part', 'Qty'],
      [501, 'P', 4],
    ],
  };
  const routings = {
    name: 'Tabelle2',
    rows: [
      ['Part', 'Machine', 'Minutes each'],
      ['P', 'Saw', 2.5],
    ],
  };

  test('are read together, and notes and hidden sheets are left out with a warning', () => {
    const notes = { name: 'Notes', rows: [['Ask about the saw']] };
    const old = { ...orders, name: 'Old', hidden: true };
    const reading = read(workbook([notes, routings, old, orders, { name: 'Empty', rows: [] }]));

    expect(routesOf(reading)).toEqual({ 501: 'Saw 10' });
    expect(reading.warnings.map(({ code, sheet }) => [code, sheet])).toEqual([
      ['UNUSED_TABLE', 'Old'],
      ['UNUSED_TABLE', 'Notes'],
    ]);
  });

  test('one that nearly is a table of work is refused, until the mapping leaves it out', () => {
    const file = workbook([
      { name: 'A', rows: [HEADER, ['A', 'Saw', 1]] },
      {
        name: 'B',
        rows: [
          ['Job', 'Machine', 'Effort'],
          ['B', 'Saw', 1],
        ],
      },
    ]);

    expect(problemOf(file)).toMatchObject({ code: 'UNKNOWN_TABLE', sheet: 'B' });
    expect(routesOf(read(file, { mapping: { ignoreTables: ['b'] } }))).toEqual({ A: 'Saw 60' });
  });
});

test('a stray cell in the far corner and a merge over the whole sheet do no harm', () => {
  const moreRows = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';

  expect(routesOf(read(book([HEADER, ['A', 'Saw', 1]], { moreRows, merges: ['A2:A1048576'] })))).toEqual({
    A: 'Saw 60',
  });
});
