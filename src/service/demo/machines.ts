import { WEEKDAYS, type CalendarInput, type ChangeoverInput, type MachineInput } from '../../shop';

const MONDAY_TO_FRIDAY = WEEKDAYS.slice(0, 5);

/** Two shifts with a break in each, and Saturday morning. */
export const SHOP_CALENDAR: CalendarInput = {
  shifts: [
    { days: MONDAY_TO_FRIDAY, from: '06:00', to: '10:00' },
    { days: MONDAY_TO_FRIDAY, from: '10:30', to: '18:00' },
    { days: MONDAY_TO_FRIDAY, from: '18:30', to: '22:00' },
    { days: ['SATURDAY'], from: '06:00', to: '14:00' },
  ],
};

const DAY_SHIFT: CalendarInput = { shifts: [{ days: WEEKDAYS.slice(0, 6), from: '07:00', to: '15:30' }] };

const UNATTENDED: CalendarInput = { shifts: [{ days: WEEKDAYS, from: '00:00', to: '00:00' }] };

/** A job's family is its material. Chips are kept apart for recycling, and aluminium must meet no steel. */
const MATERIAL_CHANGE: readonly ChangeoverInput[] = [{ minutes: 10 }, { toFamily: 'aluminium', minutes: 25 }];

export const MACHINES: readonly MachineInput[] = [
  { id: 'saw', name: 'Band saw' },
  { id: 'lathe-1', name: 'Lathe 1', workCenters: ['turning'], changeovers: MATERIAL_CHANGE },
  { id: 'lathe-2', name: 'Lathe 2', workCenters: ['turning'], changeovers: MATERIAL_CHANGE },
  { id: 'bar-lathe', name: 'Bar-fed lathe', calendar: UNATTENDED, changeovers: MATERIAL_CHANGE },
  { id: 'mill-1', name: 'Mill 1', workCenters: ['milling'], changeovers: MATERIAL_CHANGE },
  { id: 'mill-2', name: 'Mill 2', workCenters: ['milling'], changeovers: MATERIAL_CHANGE },
  { id: 'five-axis', name: 'Five-axis cell', calendar: UNATTENDED, changeovers: MATERIAL_CHANGE },
  { id: 'weld', name: 'Welding bay', calendar: DAY_SHIFT },
  { id: 'furnace', name: 'Hardening furnace', calendar: UNATTENDED },
  { id: 'grinder', name: 'Cylindrical grinder' },
  { id: 'bench', name: 'Assembly bench', calendar: DAY_SHIFT },
  { id: 'cmm', name: 'Measuring machine', calendar: UNATTENDED },
];
