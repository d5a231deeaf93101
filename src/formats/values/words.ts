/** Lower case with no accents, so that one spelling in a list stands for all the ways that people write it. */
export function plainLetters(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss');
}

/** A look-up from each of the words, which are parted by spaces, to the key that they stand under. */
export function wordTable<Key extends string>(words: Readonly<Record<Key, string>>): ReadonlyMap<string, Key> {
  const entries = Object.entries(words) as [Key, string][];
  return new Map(entries.flatMap(([key, list]) => list.split(/\s+/).map((word): [string, Key] => [word, key])));
}

const ANSWERS = wordTable({
  yes: 'yes y true 1 x ja j wahr oui vrai si verdadero',
  no: 'no n false 0 nein falsch non faux falso',
});

export function parseYesOrNo(text: string): boolean | null {
  const answer = ANSWERS.get(plainLetters(text).replace(/\.$/, ''));
  return answer === undefined ? null : answer === 'yes';
}

/** What people and programs write in a cell that has no value. */
export function isPlaceholder(text: string): boolean {
  return text.length <= 5 && /^(-+|–|—|n\/?a|n\.a\.|none|null|nat|tbd|tba|k\. ?a\.|\\N)$/i.test(text);
}

/** What people write for "as in the row above". */
export function isDittoMark(text: unknown): boolean {
  return text === '"' || text === "''" || text === '〃';
}
