// Builds and opens workbooks as bare XML, so that no test trusts the libraries that the product uses for it.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

export type TestCell =
  string | number | boolean | null | { value?: number; format?: string; formula?: string; error?: string };

interface TestSheet {
  name: string;
  rows: TestCell[][];
  merges?: string[];
  hidden?: boolean;
  /** Markup to put after the rows. */
  moreRows?: string;
}

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const escape = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function workbookParts(sheets: TestSheet[], { date1904 = false } = {}): Record<string, string> {
  const formats: string[] = [];
  const cellXml = (cell: TestCell, address: string) => {
    if (cell === null || cell === '') return '';
    if (typeof cell === 'string')
      return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${escape(cell)}</t></is></c>`;
    if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
    const { value, format, formula, error } =
      typeof cell === 'number'
        ? ({ value: cell } as const as Exclude<TestCell, string | number | boolean | null>)
        : cell;
    if (error) return `<c r="${address}" t="e"><v>${error}</v></c>`;
    if (format && !formats.includes(format)) formats.push(format);
    const style = format ? ` s="${formats.indexOf(format) + 1}"` : '';
    return `<c r="${address}"${style}>${formula ? `<f>${formula}</f>` : ''}<v>${value ?? ''}</v></c>`;
  };
  const sheetXml = ({ rows, merges = [], moreRows = '' }: TestSheet) => {
    const data = rows.map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, String.fromCharCode(65 + at) + (row + 1))).join('')}</row>`,
    );
    const merged = merges.length
      ? `<mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`
      : '';
    return `<worksheet xmlns="${MAIN}"><sheetData>${data.join('')}${moreRows}</sheetData>${merged}</worksheet>`;
  };
  const each = (write: (sheet: TestSheet, number: number) => string) =>
    sheets.map((sheet, at) => write(sheet, at + 1)).join('');
  const worksheets = Object.fromEntries(
    sheets.map((sheet, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheetXml(sheet)]),
  );
  return {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>${each((_, n) => `<Override PartName="/xl/worksheets/sheet${n}.xml" ContentType="${TYPE}.worksheet+xml"/>`)}</Types>`,
    '_rels/.rels': `<Relationships xmlns="${PACKAGE}/relationships"><Relationship Id="rId1" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(date1904)}"/><sheets>${each(({ name, hidden }, n) => `<sheet name="${escape(name)}" sheetId="${n}"${hidden ? ' state="hidden"' : ''} r:id="rId${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${PACKAGE}/relationships">${each((_, n) => `<Relationship Id="rId${n}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}<Relationship Id="rId99" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${formats.map((format, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escape(format)}"/>`).join('')}</numFmts><cellXfs><xf numFmtId="0"/>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join('')}</cellXfs></styleSheet>`,
    ...worksheets,
  };
}

export function zip(parts: Record<string, string>): Buffer {
  const files = Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)]));
  return Buffer.from(zipSync(files, { mtime: '2027-01-01' }));
}

export const workbook = (sheets: TestSheet[], options = {}) => zip(workbookParts(sheets, options));

export function partsOf(bytes: Uint8Array): Record<string, string> {
  return Object.fromEntries(
    Object.entries(unzipSync(new Uint8Array(bytes))).map(([name, part]) => [name, strFromU8(part)]),
  );
}

/** The values of each sheet by its name. An empty cell is left out of its row. */
export function sheetsOf(bytes: Uint8Array): Record<string, (string | number)[][]> {
  const parts = partsOf(bytes);
  const unescape = (text: string) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
  const strings = [...parts['xl/sharedStrings.xml'].matchAll(/<t[^>]*>([^<]*)<\/t>/g)].map(([, text]) =>
    unescape(text),
  );
  const names = [...parts['xl/workbook.xml'].matchAll(/<sheet [^>]*name="([^"]*)"/g)].map(([, name]) => name);
  const rowsOf = (xml: string) =>
    xml
      .split('<row')
      .slice(1)
      .map((row) =>
        [...row.matchAll(/<c ([^>]*)><v>([^<]*)<\/v>/g)].map(([, attributes, value]) =>
          attributes.includes('t="s"') ? strings[Number(value)] : Number(value),
        ),
      );
  return Object.fromEntries(names.map((name, at) => [name, rowsOf(parts[`xl/worksheets/sheet${at + 1}.xml`])]));
}
