import type { Sheet } from '../writing/sheet';

/** The example rows make a shop together, so the workbook imports as it is. */
export const TEMPLATE: readonly Sheet[] = [
  {
    name: 'Orders',
    headers: ['Order', 'Part', 'Quantity', 'Release', 'Due', 'Weight', 'Family', 'After'],
    rows: [['WO-1001', 'Bracket', 20, null, { date: '2030-03-15' }, 1, 'Steel', null]],
  },
  {
    name: 'Routings',
    headers: [
      'Part',
      'Step',
      'Operation name',
      'Machine',
      'Setup (min)',
      'Fixed time (min)',
      'Minutes per piece',
      'Wait (min)',
      'Pausable',
    ],
    rows: [['Bracket', 10, 'Cut', 'Saw', 15, 0, 2.5, 0, 'yes']],
  },
  {
    name: 'Machines',
    headers: ['Machine', 'Work center', 'Days', 'From', 'To'],
    rows: [['Saw', 'Cutting', 'Mon-Fri', '06:00', '14:00']],
  },
  { name: 'Holidays', headers: ['Date', 'Machine'], rows: [[{ date: '2030-01-01' }, null]] },
  {
    name: 'Changeovers',
    headers: ['Machine', 'From family', 'To family', 'Changeover (min)'],
    rows: [['Saw', 'Steel', 'Aluminium', 10]],
  },
];
