import type { TimeUnit } from '../reading/mapping';
import { unitNamed } from '../values/durations';
import { plainLetters } from '../values/words';
import { VOCABULARY, type Term } from './vocabulary';

export interface HeaderSense {
  readonly term: Term;
  /** Lower is the more usual name for the term. */
  readonly rank: number;
  readonly unit: TimeUnit | null;
}

const MAX_HEADER_LENGTH = 120;

/** "De" is kept at the front, where it means "from". */
const SMALL_WORDS = new Set(['of', 'the', 'in', 'en', 'de', 'du', 'd', 'la', 'l', 'del']);
const ID_WORDS = ['number', 'numero', 'nummer', 'num', 'code', 'codigo', 'no', 'nr', 'id', 'ids', 'ref', 'n'];
const PER_UNIT =
  /(?:\b(?:per|pro|je|par|por) |\/ ?)(?:piece|pcs?|unit|part|item|ea|each|stu?e?ck|stk|st|unite|pieza|unidad|ud|u)\b|\beach\b/;
const GLUED_UNIT = /(?<=[a-z]{3})(minutes|minuten|mins|min|hours|hrs|stunden|seconds|secs)$/;
const TIME_TERMS = new Set<Term>([
  'fixedTime',
  'wholeTime',
  'totalTime',
  'time',
  'timePerUnit',
  'setup',
  'changeover',
  'wait',
]);
/** They say where a time comes from, and not what it is for. */
const QUALIFIERS = new Set(['est', 'estimated', 'planned', 'plan', 'standard', 'std', 'target', 'soll', 'geplante']);
const ABBREVIATIONS = new Map([['tps', 'temps']]);

/** ERPNext puts the name of a child table after each of its headers, and Odoo before. */
const CHILD_TABLE =
  /^(?:work ?orders?|workorder_ids|operations?|operation_ids|working time|attendance_ids)\/(.+)$|^(.+)\((?:operations|working hours|holidays|time logs)\)$/i;

let senses: Map<string, HeaderSense> | undefined;

/** What a header is compared by: its letters and digits. */
export function headerKey(header: string): string {
  return wordsOf(header).join('') || header.trim();
}

export function senseOf(header: string): HeaderSense | null {
  if (header.length > MAX_HEADER_LENGTH) return null;
  const child = CHILD_TABLE.exec(header.trim());
  if (child) return childSense(child[1] ?? child[2]) ?? ownSense(header);
  return ownSense(header);
}

/** The usual headers, to suggest one for a header that is nearly right. */
export function knownHeaders(): string[] {
  return Object.values(VOCABULARY).flatMap(namesIn);
}

function childSense(header: string): HeaderSense | null {
  const sense = ownSense(header);
  if (sense?.term === 'id') return null;
  return sense?.term === 'name' || sense?.term === 'workOrder' ? { ...sense, term: 'operation' } : sense;
}

function ownSense(header: string): HeaderSense | null {
  const key = keyOf(wordsOf(header));
  const sense = lookUp(key) ?? timeSense(header);
  if (sense) return sense;

  // In "N° OF", the last word is no small word but an ordre de fabrication.
  const named = [key, headerKey(header)].flatMap(withoutIdWord).map(lookUp).find(Boolean);
  if (named && !TIME_TERMS.has(named.term)) return named;

  // As "Due (dd/mm/yyyy)" and "Qty [pcs]". A weight in kilograms is not a job's importance.
  const bare = /^([^([]+)[([][^([]*[)\]]$/.exec(header.normalize('NFKC').trim());
  const annotated = bare && ownSense(bare[1]);
  return annotated && annotated.term !== 'weight' && !TIME_TERMS.has(annotated.term) ? annotated : null;
}

function withoutIdWord(key: string): string[] {
  return ID_WORDS.flatMap((word) => [
    ...(key.startsWith(word) ? [key.slice(word.length)] : []),
    ...(key.endsWith(word) && word !== 'n' ? [key.slice(0, -word.length)] : []),
  ]);
}

/** As "Setup (min)", "Hours per piece", "Planned run time" and "run_time_hrs". */
function timeSense(header: string): HeaderSense | null {
  const spaced = plainLetters(splitCamelCase(header)).replace(/[_.]/g, ' ');
  const clock = /\b(h?h:mm(:ss)?|(m?m:ss))\b/.exec(spaced);
  const perUnit = PER_UNIT.test(spaced);
  const words = wordsOf(spaced.replace(PER_UNIT, ' ').replace(clock?.[0] ?? '', ' ')).flatMap((word) =>
    lookUp(word) ? word : word.split(GLUED_UNIT).filter(Boolean),
  );
  // The d of "temps d'attente" is no day, and "Std" before "hours" is "standard".
  const unitAt = words.findLastIndex(
    (word, at) => unitNamed(word) !== null && (word.length > 1 || at === words.length - 1),
  );
  const unit = clock ? (clock[3] ? 'MINUTES' : 'HOURS') : unitNamed(words[unitAt] ?? '');
  const isMeasured = unit !== null || perUnit;
  if (!isMeasured && !(words.length > 1 && QUALIFIERS.has(words[0]))) return null;

  const rest = keyOf(words.filter((word, at) => at !== unitAt && !QUALIFIERS.has(word)));
  const sense = lookUp(isMeasured && (rest === '' || rest === 'machine') ? 'time' : rest);
  if (!sense || !TIME_TERMS.has(sense.term)) return null;
  if (perUnit && sense.term !== 'time' && sense.term !== 'timePerUnit') return null;
  return { ...sense, term: perUnit ? 'timePerUnit' : sense.term, unit };
}

function lookUp(key: string): HeaderSense | null {
  if (senses === undefined) {
    senses = new Map();
    for (const [term, list] of Object.entries(VOCABULARY) as [Term, string][]) {
      for (const [rank, name] of namesIn(list).entries()) {
        // Without umlauts on the keyboard, Germans write "Ruestzeit".
        const typed = name.replace(/[äöü]/g, (vowel) => `${plainLetters(vowel)}e`);
        for (const spelling of [name, typed]) {
          senses.set(keyOf(wordsOf(spelling)), { term, rank, unit: null });
          senses.set(wordsOf(spelling).join(''), { term, rank, unit: null });
        }
      }
    }
  }
  return senses.get(key) ?? null;
}

function namesIn(list: string): string[] {
  return list.split(/,\s+/);
}

function keyOf(words: readonly string[]): string {
  const kept = words.filter((word, at) => !SMALL_WORDS.has(word) || (at === 0 && word === 'de'));
  return (kept.length > 0 ? kept : words).map((word) => ABBREVIATIONS.get(word) ?? word).join('');
}

function wordsOf(header: string): string[] {
  return plainLetters(splitCamelCase(header)).match(/[\p{L}\p{N}]+/gu) ?? [];
}

function splitCamelCase(header: string): string {
  return header.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
}
