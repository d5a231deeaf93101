import type { DecimalMark } from '../reading/mapping';

/** What a value comes to where only the reader's convention can tell. */
export const AMBIGUOUS = Symbol('ambiguous');

/** Nobody writes a number, a time or a date that is longer. It also bounds the work of every pattern here. */
export const MAX_VALUE_LENGTH = 80;

const SPELLINGS: Readonly<Record<DecimalMark, RegExp>> = {
  POINT: /^(\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3}|(?=\.\d))(\.\d*)?(e[-+]?\d+)?$/i,
  COMMA: /^(\d+|[1-9]\d{0,2}(\.\d{3})+|(?=,\d))(,\d*)?(e[-+]?\d+)?$/i,
};

/** The mark is needed only for a number such as 1,500. Null for text that is no number. */
export function parseNumber(text: string, mark: DecimalMark | null): number | typeof AMBIGUOUS | null {
  if (/^\d{1,15}(\.\d\d?)?$/.test(text)) return Number(text);
  if (text.length > MAX_VALUE_LENGTH) return null;
  const { POINT: point, COMMA: comma } = readingsOf(text);
  if (point === null || comma === null || point === comma) return point ?? comma;
  if (mark === null) return AMBIGUOUS;
  return mark === 'POINT' ? point : comma;
}

/** The decimal mark that a number gives away, as 0,5 and 1,234.5 do. */
export function markShownBy(text: string): DecimalMark | null {
  const { POINT: point, COMMA: comma } = readingsOf(text);
  if ((point === null) === (comma === null)) return null;
  return point === null ? 'COMMA' : 'POINT';
}

function readingsOf(text: string): Record<DecimalMark, number | null> {
  const plain = text.normalize('NFKC').replace('−', '-');
  const negative = /^-|-$|^\(.*\)$/.test(plain);
  const unsigned = plain.replace(/^\((.*)\)$/, '$1').replace(/^[-+] ?|-$/, '');
  // Spaces and apostrophes only ever part thousands, so a mark that follows them is the decimal one.
  const grouped = /^[1-9]\d{0,2}([ '’]\d{3})+(?!\d)/.test(unsigned);
  const digits = grouped ? unsigned.replace(/[ '’]/g, '') : unsigned;

  const read = (mark: DecimalMark): number | null => {
    if (!SPELLINGS[mark].test(digits)) return null;
    const value = Number(mark === 'POINT' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.'));
    if (!Number.isFinite(value)) return null;
    return negative && value !== 0 ? -value : value;
  };
  return { POINT: read('POINT'), COMMA: read('COMMA') };
}
