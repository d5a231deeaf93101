import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium, type Browser } from 'playwright-core';

/** The browser talks to the server under test and to nothing else. */
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** On Linux for x64, the Chromium that npm installs. Elsewhere the installed Chrome. CHROME_PATH names another. */
export async function launchBrowser(): Promise<Browser> {
  if (process.env.CHROME_PATH) return chromium.launch({ executablePath: process.env.CHROME_PATH, args: QUIET });
  if (process.platform !== 'linux' || process.arch !== 'x64')
    return chromium.launch({ channel: 'chrome', args: QUIET });

  const folder = unpackChromium();
  return chromium.launch({
    executablePath: join(folder, 'chromium'),
    args: [...QUIET, '--no-zygote', '--disable-gpu', '--font-render-hinting=none'],
    // The package brings the libraries and the fonts that a bare machine lacks.
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: join(folder, 'fonts.conf') },
  });
}

/** Once per install. It is unpacked beside its place and then renamed, since test files start side by side. */
function unpackChromium(): string {
  const modules = resolve(__dirname, '../../node_modules');
  const folder = join(modules, '.cache-chromium');
  if (existsSync(folder)) return folder;

  const draft = mkdtempSync(`${folder}-`);
  const unpacked = (name: string) => brotliDecompressSync(readFileSync(join(modules, '@sparticuz/chromium/bin', name)));
  writeFileSync(join(draft, 'chromium'), unpacked('chromium.br'), { mode: 0o755 });
  for (const name of ['al2023', 'swiftshader', 'fonts']) {
    execFileSync('tar', ['-xf', '-', '-C', draft], { input: unpacked(`${name}.tar.br`) });
  }
  writeFileSync(
    join(draft, 'fonts.conf'),
    `<fontconfig><dir>${join(folder, 'fonts')}</dir><cachedir>${join(folder, 'font-cache')}</cachedir></fontconfig>`,
  );
  try {
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
