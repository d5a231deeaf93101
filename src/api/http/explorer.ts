import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { RequestHandler } from 'express';

interface Page {
  readonly html: string;
  readonly gzipped: Buffer;
  readonly policy: string;
}

const FIRST_QUERY = `# Ctrl+Enter runs an operation, and Ctrl+Space completes a name.
# With access control on, put {"Authorization": "Bearer <key>"} under Headers, then re-fetch the schema.
{
  shops {
    nodes {
      id
      name
      schedule {
        version
        decision {
          reason
        }
      }
    }
  }
}
`;

/** Runs in the page. GraphiQL sends its headers over HTTP only, so the socket borrows the key of the last request. */
const CONNECTION_PARAMS = `(() => {
  const send = globalThis.fetch;
  let authorization;
  globalThis.fetch = (url, init) => {
    authorization = new Headers(init?.headers).get('authorization');
    return send(url, init);
  };
  return () => ({ authorization });
})()`;

let page: Promise<Page> | undefined;

/** GraphiQL, whole in one page, for a browser that opens /graphql. */
export const serveExplorer: RequestHandler = async (request, response, next) => {
  if (request.accepts(['json', 'html']) !== 'html') return next();
  const { html, gzipped, policy } = await (page ??= renderPage());
  response.type('html').vary('Accept').vary('Accept-Encoding').setHeader('Content-Security-Policy', policy);
  if (request.acceptsEncodings('gzip')) response.setHeader('Content-Encoding', 'gzip').send(gzipped);
  else response.send(html);
};

async function renderPage(): Promise<Page> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- 9 MB that most servers never need
  const { renderGraphiQL } = require('@graphql-yoga/render-graphiql') as typeof import('@graphql-yoga/render-graphiql');
  const options = {
    title: 'Beamshop explorer',
    subscriptionsProtocol: 'WS',
    defaultQuery: FIRST_QUERY,
    shouldPersistHeaders: false,
  } as const;
  // The page holds its options as JSON, which has no room for a function.
  const json = JSON.stringify(options);
  const html = renderGraphiQL(options)
    .replace(json, () => `{ ...${json}, connectionParams: ${CONNECTION_PARAMS} }`)
    .trimStart();
  const script = html.slice(html.indexOf('<script>') + '<script>'.length, html.lastIndexOf('</script>'));
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    'worker-src blob:',
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
  return { html, policy, gzipped: await promisify(gzip)(html) };
}
