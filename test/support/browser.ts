import { tmpdir } from 'node:os';
import { join } from 'node:path';
import packaged from '@sparticuz/chromium';
import { chromium, type Browser } from 'playwright-core';

/** A real browser with web security on: the Chromium from npm on Linux, and the installed Chrome elsewhere. */
export async function launchBrowser(): Promise<Browser> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return chromium.launch({ channel: 'chrome' });
  return chromium.launch({
    executablePath: await packaged.executablePath(),
    env: { ...process.env, FONTCONFIG_FILE: join(tmpdir(), 'fonts', 'fonts.conf') },
  });
}
