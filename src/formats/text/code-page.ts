import { loadChardet, loadIconv } from '../libraries';

/** With the letters that the languages written in each really use. The first wins a tie. */
const LATIN_PAGES = [
  ['windows-1252', 'àáâãäåæçèéêëìíîïñòóôõöøœùúûüß'],
  ['windows-1250', 'áäąăâćčçďđéęěëíîĺľłńňóôöőŕřśšşťţúůüűýźžżß'],
  ['windows-1254', 'âçğıİîöşûü'],
  ['macintosh', 'àáâãäåæçèéêëìíîïñòóôõöøœùúûüß'],
  ['cp850', 'àáâãäåæçèéêëìíîïñòóôõöøùúûüß'],
] as const;

/** Spreadsheets are saved in the Windows page, where the detector may name its ISO relative. */
const OTHER_SCRIPTS: Readonly<Record<string, string>> = {
  'windows-1251': 'windows-1251',
  'KOI8-R': 'koi8-r',
  'windows-1253': 'windows-1253',
  'ISO-8859-7': 'windows-1253',
  'windows-1255': 'windows-1255',
  'ISO-8859-8': 'windows-1255',
  'windows-1256': 'windows-1256',
  'windows-874': 'windows-874',
  Shift_JIS: 'shift_jis',
  'EUC-JP': 'euc-jp',
  'EUC-KR': 'euc-kr',
  GB18030: 'gb18030',
  Big5: 'big5',
};

/**
 * The likeliest code page of some lines that are not UTF-8. A statistical detector needs prose, and a shop's file has
 * only a few names. So it is asked only about other scripts, whose words lie wholly outside ASCII.
 */
export function guessCodePage(sample: Buffer): { name: string; latin: boolean } {
  const bytes = sample.subarray(0, 20_000);
  const words = bytes.toString('latin1').match(/[A-Za-z\x80-\xff]*[\x80-\xff][A-Za-z\x80-\xff]*/g) ?? [];
  const letters = words.join('');
  const outsideAscii = letters.replace(/[A-Za-z]/g, '').length;

  if (/[\x80-\xff]{3}/.test(letters) && outsideAscii > 0.6 * letters.length && words.some((word) => word.length > 2)) {
    const matches = loadChardet().analyse(Buffer.from(words.join(' '), 'latin1'));
    const match = matches.find(({ name }) => name in OTHER_SCRIPTS);
    if (match) return { name: OTHER_SCRIPTS[match.name], latin: false };
  }

  const scores = LATIN_PAGES.map(([name, alphabet]) => plausibility(loadIconv().decode(bytes, name), alphabet));
  return { name: LATIN_PAGES[scores.indexOf(Math.max(...scores))][0], latin: true };
}

/** Counts the characters outside ASCII that stand where a person would have written them. */
function plausibility(text: string, alphabet: string): number {
  let score = 0;
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    const before = text[index - 1] ?? ' ';
    const after = text[index + 1] ?? ' ';
    const insideWord = /\p{L}/u.test(before) && /\p{L}/u.test(after);
    if (alphabet.includes(character)) score++;
    else if (alphabet.includes(character.toLowerCase())) score += /\p{Ll}/u.test(before) ? 0 : 1;
    else if ('’´–\u00a0'.includes(character)) score++;
    else if (!insideWord && '€£°ºªµ²³×½¼¾§®©™«»‘“”„—…·•¿¡'.includes(character)) score++;
  }
  return score;
}
