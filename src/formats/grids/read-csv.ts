import { loadPapa } from '../libraries';
import type { Allowance } from '../reading/allowance';
import type { Findings } from '../reading/findings';
import { cleanText, MAX_COLUMNS, type Grid, type Row } from './grid';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 50_000;
const SAMPLE_ROWS = 60;

/** How much a row looks like a header. */
type HeaderScore = (cells: readonly string[]) => number;

export function readCsv(
  file: string,
  text: string,
  headerScore: HeaderScore,
  allowance: Allowance,
  findings: Findings,
): Grid | null {
  // Excel takes a first line such as "sep=;" for the delimiter, and does not show it as a row.
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(text);
  const body = text.slice(declared?.[0].length ?? 0);
  const delimiter = declared && declared[1] !== '"' ? declared[1] : guessDelimiter(body, headerScore);

  const rows: Row[] = [];
  let number = 0;
  let broken = false;
  loadPapa().parse<string[]>(withoutPadding(body, delimiter), {
    delimiter,
    newline: '\n',
    // The fast mode splits the whole text into lines first, which a file of ten million short ones makes slow.
    fastMode: false,
    step: ({ data, errors }, parser) => {
      number++;
      if (errors.length > 0) {
        const value = data.find((cell) => /["\n]/.test(cell)) ?? data.at(-1);
        const message =
          errors[0].code === 'InvalidQuotes'
            ? 'A quotation mark inside a quoted cell is not doubled. Write 5" pipe as "5"" pipe".'
            : 'A quotation mark opens a cell and none closes it. The file may be truncated.';
        findings.problem('UNREADABLE_FILE', { file, row: number }, message, { value });
        broken = true;
        parser.abort();
        return;
      }
      const cells = data.slice(0, MAX_COLUMNS).map(toCell);
      if (cells.every((cell) => cell === '')) return;
      // The header is no row of data.
      if (rows.push({ number, cells }) > 1) allowance.spend('fileRows', 1);
    },
  });
  return broken ? null : { file, sheet: null, delimiter, rows, endsAbruptly: !/\n\s*$/.test(body.slice(-100)) };
}

/** The one that brings out a header; failing that, the one that gives the most rows of one width. */
function guessDelimiter(text: string, headerScore: HeaderScore): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const scores = DELIMITERS.map((delimiter) => {
    const options = { delimiter, newline: '\n', preview: SAMPLE_ROWS, skipEmptyLines: 'greedy' } as const;
    const rows = loadPapa().parse<string[]>(withoutPadding(sample, delimiter), options).data;
    const widths = rows.map((row) => row.length).filter((width) => width > 1);
    const evenRows = Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
    const header = Math.max(0, ...rows.map((row) => (row.length > 1 ? headerScore(row.slice(0, MAX_COLUMNS)) : 0)));
    return header * SAMPLE_ROWS + evenRows;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** People type a space after the delimiter, which would keep a quotation mark from opening the cell. */
function withoutPadding(text: string, delimiter: string): string {
  if (!DELIMITERS.includes(delimiter) || !text.includes(' "')) return text;
  // Quoted cells are matched whole, so that what looks like padding inside them is left alone.
  const cells = new RegExp(`(?<=^|[${delimiter}]) {0,20}("[^"]*(?:""[^"]*){0,50}")`, 'gm');
  return text.replace(cells, '$1');
}

function toCell(raw: string): string {
  const text = cleanText(raw);
  // ="0042" keeps Excel from dropping zeros, and '=1+1 keeps it from running a formula.
  if (text.startsWith('="') && text.endsWith('"')) return text.slice(2, -1);
  return /^'['\s]*[=+\-@＝＋－＠]/.test(text) ? text.slice(1) : text;
}
