import { WEEKDAYS, type Weekday } from '../../shop';
import { plainLetters, wordTable } from './words';

const NAMES = wordTable<Weekday>({
  MONDAY: 'monday mon mo m montag lundi lun lu lunes',
  TUESDAY: 'tuesday tue tues tu dienstag di mardi mar ma martes',
  WEDNESDAY: 'wednesday wed we w mittwoch mi mercredi mer miercoles mie',
  THURSDAY: 'thursday thu thur thurs th donnerstag do jeudi jeu jueves jue',
  FRIDAY: 'friday fri fr f freitag vendredi ven viernes vie',
  SATURDAY: 'saturday sat sa samstag sonnabend samedi sam sabado sab',
  SUNDAY: 'sunday sun su sonntag so dimanche dim domingo dom',
});

const SETS = wordTable({
  'mon-sun': 'daily everyday all alldays taglich touslesjours diario todoslosdias',
  'mon-fri': 'weekdays wochentags semaine laborables',
  'sat-sun': 'weekend weekends wochenende findesemana',
});

export function weekdayNamed(word: string): Weekday | null {
  return NAMES.get(word) ?? null;
}

/** Names, lists and ranges, as "Mon-Fri", "Sun-Thu" and "Mo, Mi, Fr". In the order of the week; null if unreadable. */
export function parseWeekdays(text: string): Weekday[] | null {
  const plain = plainLetters(text.slice(0, 200)).replaceAll('.', '');
  const spelled = (SETS.get(plain.replace(/[\s-]/g, '')) ?? plain)
    .replace(/^(du|de|von|from) /, '')
    .replace(/\s*[-–—]\s*| (to|through|thru|bis|au|a) /g, '-');

  const days = new Set<Weekday>();
  for (const part of spelled.split(/[\s,;|/+&]+/).filter((word) => !['', 'and', 'und', 'et', 'y'].includes(word))) {
    const ends = part.split('-').map(weekdayNamed);
    const [first, last = first] = ends;
    if (first === null || last === null || ends.length > 2) return null;
    const start = WEEKDAYS.indexOf(first);
    const count = ((WEEKDAYS.indexOf(last) - start + 7) % 7) + 1;
    for (let offset = 0; offset < count; offset++) days.add(WEEKDAYS[(start + offset) % 7]);
  }
  return days.size === 0 ? null : WEEKDAYS.filter((day) => days.has(day));
}
