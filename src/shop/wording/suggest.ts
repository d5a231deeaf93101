import { quoted } from './words';

const LONGEST_COMPARED = 60;
const MOST_CANDIDATES = 5000;

/** The candidate that `word` was most likely meant to be, or null where none is near. */
export function suggest(word: string, candidates: Iterable<string>): string | null {
  const wanted = plain(word);
  let best: string | null = null;
  let least = Math.min(2, Math.floor(wanted.length / 3)) + 1;
  let tried = 0;
  for (const candidate of candidates) {
    if (tried++ === MOST_CANDIDATES) break;
    const other = plain(candidate);
    const distance = Math.abs(other.length - wanted.length) < least ? editDistance(wanted, other) : least;
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

/** `There is no machine "Lathe2". Did you mean "Lathe 2"?` */
export function noSuch(noun: string, id: string, candidates: Iterable<string>): string {
  const near = suggest(id, candidates);
  return `There is no ${noun} ${quoted(id)}.${near === null ? '' : ` Did you mean ${quoted(near)}?`}`;
}

function plain(text: string): string {
  return text
    .slice(0, LONGEST_COMPARED)
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** Levenshtein's. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const replaced = above[column - 1] + Number(a[row - 1] !== b[column - 1]);
      current[column] = Math.min(replaced, above[column] + 1, current[column - 1] + 1);
    }
    above = current;
  }
  return above[b.length];
}
