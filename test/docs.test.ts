// What can be checked of every page without running it. api/documented-examples.test.ts runs the walk-throughs.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSchema, parse, validate } from 'graphql';

const ROOT = join(__dirname, '..');
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const schema = buildSchema(readFileSync(join(ROOT, 'schema.graphql'), 'utf8'));

const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const proseOf = (page: string) => textOf(page).replace(/^ *```[^]*?^ *```$/gm, '');

/** As GitHub makes them from the headings. */
const anchorsOf = (page: string) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function linksOf(page: string) {
  return Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g), ([, path, anchor]) => ({
    target: path === '' ? page : join(dirname(page), path),
    anchor,
  }));
}

test.each(PAGES)('the links of %s lead somewhere, and its GraphQL fits the schema', (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor !== '' && !anchorsOf(target).includes(anchor)),
  );
  const documents = Array.from(textOf(page).matchAll(/^ *```graphql\n([^]*?)^ *```$/gm), ([, text]) => parse(text));

  expect(broken).toEqual([]);
  expect(documents.flatMap((document) => validate(schema, document)).map(({ message }) => message)).toEqual([]);
});

test('the README leads to every page', () => {
  const linked = linksOf('README.md').map(({ target }) => join(ROOT, target));

  expect(PAGES.slice(1).filter((page) => !linked.includes(join(ROOT, page)))).toEqual([]);
});
