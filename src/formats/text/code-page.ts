import { loadChardet, loadIconv } from '../libraries';

/** With the letters that the languages written in each really use. The first wins a tie. */
const LATIN_PAGES = [
  ['windows-1252', 'àáâãäåçèéêëìíîïñòóôõöœùúûüß'],
  ['windows-1252', 'äåæéöøüß'],
  ['windows-1250', 'áäąăâćčçďđéęěëíîĺľłńňóôöőŕřśšşťţúůüűýźžżß'],
  ['windows-1254', 'âçğıİîöşûü'],
  ['macintosh', 'àáâãäåæçèéêëìíîïñòóôõöøœùúûüß'],
  ['cp850', 'àáâãäåæçèéêëìíîïñòóôõöøùúûüß'],
] as const;

/** With the bytes of a word of common letters in each, and the detector's names for it. */
const OTHER_PAGES = [
  ['windows-1251', /^[\xc0-\xdf\xa8\xaa\xaf\xb2]?[\xe0-\xff\xb3\xb8\xba\xbf]+$|^[\xc0-\xdf]+$/, /1251/],
  ['windows-1253', /^[\xa2\xb8-\xd9]?[\xdc-\xfe]+$|^[\xc1-\xd9]+$/, /1253|8859-7/],
  ['windows-1255', /^[\xe0-\xfa]+$/, /1255|8859-8/],
  ['windows-1256', /^[\xc1-\xdf\xe1\xe3-\xe6\xec\xed]+$/, /1256/],
  ['euc-kr', /^([\xb0-\xc8][\xa1-\xfe])+$/, /EUC-KR/],
  ['gb18030', /^([\xa1-\xa3\xb0-\xd7][\xa1-\xfe])+$/, /GB18030/],
  ['shift_jis', /^([\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc])+$/, /Shift_JIS/],
  ['big5', /^([\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe])+$/, /Big5/],
] as const;

/** A short name in one of these pages is often a valid one in another. These are the signs that shops use in each. */
const WORKSHOP_SIGNS: Readonly<Partial<Record<string, string>>> = {
  gb18030: '车床铣钻磨锯焊接机镗刨冲压切割激光加工中心数控装配检验包喷漆抛热处理炉线号台折弯剪板螺母轴法兰齿轮零件单',
  big5: '車床銑鑽磨鋸焊接機鏜刨沖壓切割雷射加工中心數控裝配檢驗包噴漆拋熱處理爐線號台折彎剪板螺母軸齒輪零件單',
  'euc-kr': '선반밀링머신드릴연삭용접절단프레스조립검사포장도열처리가공기호대톱이저곡센터보부품',
};

/** Below this, the detector is guessing too. */
const LEAST_CONFIDENCE = 30;

/**
 * The likeliest code page of some lines that are not UTF-8. A statistical detector needs prose, and a shop's file has
 * only a few names. So each page is tried on the words, and the detector only breaks ties.
 */
export function guessCodePage(sample: Buffer): string {
  const bytes = sample.subarray(0, 20_000);
  const other = otherScript(bytes.toString('latin1'));
  if (other !== null) return other;
  const scores = LATIN_PAGES.map(([name, alphabet]) => plausibility(loadIconv().decode(bytes, name), alphabet));
  return LATIN_PAGES[scores.indexOf(Math.max(...scores))][0];
}

/** In Latin text most letters of an accented word are ASCII. In other scripts few are. */
function otherScript(bytes: string): string | null {
  const words = (bytes.match(/[A-Za-z\x80-\xff][\x40-\x7e\x80-\xff]*/g) ?? []).filter((word) =>
    /[\x80-\xff]/.test(word),
  );
  const letters = words.join('');
  const outsideAscii = letters.replace(/\p{ASCII}/gu, '').length;
  if (outsideAscii < letters.length / 2 || !/[\x80-\xff]{3}/.test(letters)) return null;

  const fitting = OTHER_PAGES.map(([, pattern]) => words.filter((word) => pattern.test(word)).join('').length);
  const most = Math.max(...fitting);
  if (most < letters.length / 3) return null;
  const best = OTHER_PAGES.filter((_, index) => fitting[index] === most);
  const sample = Buffer.from(words.join(' '), 'latin1');
  const shares = best.map(([name]) => shareOfWorkshopSigns(sample, name));
  if (Math.max(...shares) >= 0.5) return best[shares.indexOf(Math.max(...shares))][0];

  const detected = loadChardet()
    .analyse(sample)
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE)
    .flatMap(({ name }) => best.filter(([, , names]) => names.test(name)));
  return (detected.at(0) ?? best[0])[0];
}

function shareOfWorkshopSigns(bytes: Buffer, page: string): number {
  const signs =
    loadIconv()
      .decode(bytes, page)
      .match(/\P{ASCII}/gu) ?? [];
  return signs.filter((sign) => WORKSHOP_SIGNS[page]?.includes(sign)).length / Math.max(1, signs.length);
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
