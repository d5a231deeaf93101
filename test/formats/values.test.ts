import { encode } from 'iconv-lite';
import { duesOf, lines, problemOf, read, routesOf, tryRead } from './support/read';

const withTimes = (header: string, ...times: string[]) =>
  lines(`Job;Machine;${header}`, ...times.map((time) => `A;Saw;${time}`));
const minutesOf = (text: string, options = {}) => read(text, options).jobs[0].operations.map(({ minutes }) => minutes);
const withDues = (...dues: string[]) =>
  lines('Job;Machine;Minutes;Due', ...dues.map((due, at) => `J${at};Saw;5;${due}`));

describe('times', () => {
  test.each([
    ['Run (h)', '1.5', 90],
    ['Hours', '0,1', 6],
    ['run_time_hrs', '2', 120],
    ['RUNTIMEHOURS', '2', 120],
    ['Std Hours', '2', 120],
    ['Duration [s]', '90', 1.5],
    ['Duration in days', '0.5', 720],
    ['Durée (heures)', '2', 120],
    ['Bearbeitungszeit in Std.', '2', 120],
    ['Time (mm:ss)', '1:30', 1.5],
    ['Run (h)', '1:30', 90],
    ['Run (h)', '90 min', 90],
    ['Run', '26:15:30', 1575.5],
    ['Run', '1,5 Std.', 90],
    ['Run', '1h30', 90],
    ['Run', '1 h 30 min', 90],
    ['Run', '2d 3h', 3060],
    ['Run', 'PT1H15M', 75],
    ['Run', '1 02:00:00', 1560],
    ['Run (sec)', '1:30', 1.5],
    ['Hours', '1 1/2', 90],
    ['Hours', '1¼', 75],
    ['Minutes', '¾ h', 45],
    ['Minutes', '1.234,5', 1234.5],
    ['Minutes', '1,234.5', 1234.5],
    ['Minutes', '1\u202f234,5', 1234.5],
    ['Minutes', "1'234.5", 1234.5],
    ['Minutes', '1.5E+2', 150],
    ['Minutes', '４５', 45],
    ['Minutes', '.5', 0.5],
    ['Minutes', '0,125', 0.125],
  ])('under "%s", %s is %d minutes and nothing is assumed', (header, time, minutes) => {
    expect(minutesOf(withTimes(header, time))).toEqual([minutes]);
    expect(read(withTimes(header, time)).warnings).toEqual([]);
  });

  test('the unit may come from a row under the header, from a column, or from the mapping', () => {
    expect(minutesOf(lines('Job,Machine,Time', ',,[h]', 'A,Saw,2'))).toEqual([120]);
    expect(minutesOf(lines('Job,Machine,Time,Unit', 'A,Saw,2,h', 'A,Saw,2,min'))).toEqual([120, 2]);
    expect(minutesOf(withTimes('Time', '2'), { mapping: { unit: 'HOURS' } })).toEqual([120]);
    expect(
      minutesOf(withTimes('Time (min)', '2'), { mapping: { columns: [{ header: 'time min', unit: 'HOURS' }] } }),
    ).toEqual([120]);
  });

  test('1:30 under a header of minutes is an hour and a half, with a warning, until the mapping says otherwise', () => {
    const file = withTimes('Run (min)', '1:30');

    expect([minutesOf(file), read(file).warned]).toEqual([[90], ['CLOCK_ASSUMED']]);
    expect(minutesOf(file, { mapping: { columns: [{ header: 'Run (min)', unit: 'MINUTES' }] } })).toEqual([1.5]);
  });

  test('1:30 for each piece brings the same warning where no unit is given', () => {
    expect(read(lines('Job,Qty,Machine,Cycle time', 'A,2,Saw,1:30')).warned).toEqual(['CLOCK_ASSUMED']);
  });

  test.each([
    ['-5', 'is negative'],
    ['(5)', 'is negative'],
    ['−5', 'is negative'],
    ['NaN', 'not a length of time'],
    ['Infinity', 'not a length of time'],
    ['1e999', 'not a length of time'],
    ['about 5', 'not a length of time'],
    ['1,2,3', 'not a length of time'],
    ['5/3', 'not a length of time'],
    ['1:75', 'not a length of time'],
    ['5 kg', 'not a length of time'],
    ['#DIV/0!', 'spreadsheet error'],
    ['n/a', 'has no time'],
    ['', 'has no time'],
  ])('"%s" is refused at its cell', (time, cause) => {
    expect(problemOf(withTimes('Minutes', time))).toMatchObject({
      row: 2,
      column: 'Minutes',
      value: time,
      message: expect.stringContaining(cause),
    });
  });
});

describe('1,500', () => {
  test('is refused where nothing settles it, naming the cell and the option', () => {
    expect(problemOf(withTimes('Minutes', '20', '1,500'))).toMatchObject({
      code: 'AMBIGUOUS_NUMBER',
      where: 'jobs.csv, row 3, column "Minutes"',
      value: '1,500',
      option: 'decimalMark',
      message: expect.stringContaining('--decimal-mark'),
    });
    expect(problemOf(withTimes('Minutes', '1.500')).code).toBe('AMBIGUOUS_NUMBER');
    expect(problemOf(lines('Job,Machine,Minutes', 'A,Saw,"1,500"')).code).toBe('AMBIGUOUS_NUMBER');
  });

  test('is settled by the other numbers, or by the mapping', () => {
    expect(minutesOf(withTimes('Minutes', '1,500', '2,5'))).toEqual([1.5, 2.5]);
    expect(minutesOf(withTimes('Minutes', '1,500', '2.5'))).toEqual([1500, 2.5]);
    expect(minutesOf(withTimes('Minutes;Setup (min)', '1.500;0,5'))).toEqual([1500]);
    expect(minutesOf(withTimes('Minutes', '1,500'), { mapping: { decimalMark: 'POINT' } })).toEqual([1500]);
    expect(minutesOf(withTimes('Minutes', '1,500'), { mapping: { decimalMark: 'COMMA' } })).toEqual([1.5]);
  });

  test('is settled by another file only with a warning', () => {
    const reading = read({
      orders: lines('Order;Part;Qty', '1;P;1,500'),
      routings: lines('Part;Machine;Min/pc', 'P;Saw;0.5'),
    });

    expect(reading.jobs[0].quantity).toBe(1500);
    expect(reading.warnings).toMatchObject([
      { code: 'CONVENTION_ASSUMED', file: 'orders', column: 'Qty', option: 'decimalMark' },
    ]);
  });

  test('is not settled by numbers that disagree', () => {
    expect(problemOf(withTimes('Minutes', '1,500', '2.5', '2,5')).code).toBe('AMBIGUOUS_NUMBER');
  });

  test('a point between commas is a decimal point, with a warning', () => {
    const file = lines('Job,Machine,Minutes', 'A,Saw,1.125');

    expect([minutesOf(file), read(file).warned]).toEqual([[1.125], ['DECIMAL_MARK_ASSUMED']]);
  });

  test('an unquoted decimal comma between commas is caught by the width of its row', () => {
    expect(problemOf(lines('Job,Machine,Minutes', 'A,Saw,90,5'))).toMatchObject({ code: 'BAD_ROW', row: 2 });
  });
});

describe('dates', () => {
  const BERLIN = { timeZone: 'Europe/Berlin' };

  test.each([
    ...[
      '2027-03-15',
      '2027/3/15',
      '20270315',
      '15.03.2027',
      '15. 3. 2027',
      '15/03/2027',
      '3/15/2027',
      '15-03-2027',
      '15-Mar-27',
      '46461',
    ],
    ...[
      '15 March 2027',
      'Monday, March 15th, 2027',
      'Mo., 15.03.2027',
      '15. März 2027',
      '15 mars 2027',
      '15 de marzo de 2027',
      '2027年3月15日',
    ],
  ])('a job due on %s is due at the midnight that ends 15 March', (due) => {
    expect(duesOf(read(withDues(due), BERLIN))).toEqual({ J0: '2027-03-15T23:00Z' });
  });

  test.each([
    ...[
      '2027-03-15 16:30',
      '2027-03-15T16:30:00',
      '2027-03-15T15:30:00.000Z',
      '2027-03-15T21:00+05:30',
      '2027-03-15 10:30 -0500',
    ],
    ...[
      '3/15/2027 4:30 PM',
      '15.03.2027, 16:30 Uhr',
      '15/03/2027 16h30',
      'Mar 15, 2027 at 4:30pm',
      '46461.6875',
      '46461,6875',
    ],
  ])('%s is half past four in Berlin', (due) => {
    expect(duesOf(read(withDues(due), BERLIN))).toEqual({ J0: '2027-03-15T15:30Z' });
  });

  test('the end of a day follows the clocks when they change', () => {
    expect(duesOf(read(withDues('2027-03-27', '2027-03-28', '2027-10-31'), BERLIN))).toEqual({
      J0: '2027-03-27T23:00Z',
      J1: '2027-03-28T22:00Z',
      J2: '2027-10-31T23:00Z',
    });
  });

  test('03/04 is refused where nothing settles it, naming the cell and the option', () => {
    expect(problemOf(withDues('03/03/2027', '03/04/2027'))).toMatchObject({
      code: 'AMBIGUOUS_DATE',
      where: 'jobs.csv, row 3, column "Due"',
      value: '03/04/2027',
      option: 'dateOrder',
      message: expect.stringContaining('--date-order'),
    });
    expect(problemOf(withDues('03/04/2027', '15/04/2027', '04/15/2027')).code).toBe('AMBIGUOUS_DATE');
  });

  test('03/04 is settled by a later row, by an unused column, by its dots or by the mapping', () => {
    const firstDue = (text: string, options = {}) => duesOf(read(text, options)).J0;

    expect(firstDue(withDues('03/04/2027', '15/04/2027'))).toBe('2027-04-04T00:00Z');
    expect(firstDue(withDues('03/04/2027', '04/15/2027'))).toBe('2027-03-05T00:00Z');
    expect(firstDue(lines('Job;Machine;Minutes;Due;Entered', 'J0;Saw;5;03/04/2027;02/20/2027'))).toBe(
      '2027-03-05T00:00Z',
    );
    expect(firstDue(withDues('03.04.2027', '04/15/2027'))).toBe('2027-04-04T00:00Z');
    expect(firstDue(withDues('03/04/2027'), { mapping: { dateOrder: 'MONTH_FIRST' } })).toBe('2027-03-05T00:00Z');
  });

  test('a date that contradicts the mapping is refused', () => {
    expect(problemOf(withDues('15/04/2027'), { mapping: { dateOrder: 'MONTH_FIRST' } })).toMatchObject({
      code: 'BAD_VALUE',
      option: 'dateOrder',
    });
  });

  test.each(['2027-02-30', '31.04.2027', '2027-03-15 25:00', '15 March', 'next week', '12', '13/13/2027'])(
    '%s is no date',
    (due) => {
      expect(problemOf(withDues(due))).toMatchObject({ code: 'BAD_VALUE', column: 'Due', value: due });
    },
  );

  test.each(['0000-00-00', '00.00.0000', '1900-01-01 00:00:00.000', '31.12.9999'])("an ERP's %s is no date", (due) => {
    const reading = read(withDues(due));

    expect([reading.jobs[0].dueAt, reading.warned]).toEqual([null, ['NO_DATE_ASSUMED']]);
  });

  test.each(['15-Mar', '3/15', '15.03.'])('%s is refused for having no year', (due) => {
    expect(problemOf(withDues(due)).message).toContain('has no year');
  });
});

describe('code pages', () => {
  const file = (machine: string, encoding: string) => encode(lines('Job,Machine,Minutes', `A,${machine},5`), encoding);

  test.each([
    ['windows-1252', 'Découpe à l’eau'],
    ['windows-1250', 'Piła taśmowa'],
    ['windows-1250', 'Řezačka'],
    ['windows-1251', 'Токарный станок'],
    ['windows-1253', 'Τόρνος μεγάλος'],
    ['shift_jis', 'フライス盤'],
    ['euc-kr', '밀링 머신'],
    ['gb18030', '数控车床'],
    ['gb18030', '车床'],
    ['gb18030', '焊接'],
    ['big5', '車床'],
    ['euc-kr', '선반'],
  ])('%s is found from one name, and a warning shows what it gave', (encoding, machine) => {
    const reading = read(file(machine, encoding));

    expect(routesOf(reading)).toEqual({ A: `${machine} 5` });
    expect(reading.warnings).toMatchObject([{ code: 'ENCODING_ASSUMED', option: 'encoding', row: 2 }]);
  });

  test('the mapping names one outright', () => {
    const reading = read(file('Šķēres', 'windows-1257'), { mapping: { encoding: 'windows-1257' } });

    expect([routesOf(reading), reading.warnings]).toEqual([{ A: 'Šķēres 5' }, []]);
    expect(tryRead('x', { mapping: { encoding: 'klingon' } }).problems).toMatchObject([{ code: 'BAD_MAPPING' }]);
  });

  test('one letter in a code page does not spoil the UTF-8 around it', () => {
    const mixed = Buffer.concat([
      Buffer.from('Job,Machine,Minutes\nA,Säge für Fl'),
      Buffer.from([0xe4]),
      Buffer.from('chen,5\n'),
    ]);

    expect(routesOf(read(mixed))).toEqual({ A: 'Säge für Flächen 5' });
  });
});
