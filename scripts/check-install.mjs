// Installs the packed tarball and a git URL of the committed tree, each in an empty folder outside the checkout,
// and does the main job from each. Usage: node scripts/check-install.mjs [tarball] [git]
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'beamshop install-'));

function run(program, args, cwd) {
  execFileSync(program, args, { cwd, stdio: ['ignore', 'inherit', 'inherit'], timeout: 600_000 });
}

const SOURCES = {
  tarball() {
    run('npm', ['pack', '--loglevel=error', '--pack-destination', scratch], root);
    const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz'));
    return join(scratch, tarball);
  },
  git: () => `git+${pathToFileURL(root).href.replace(/\/$/, '')}`,
};

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
    if (!Object.hasOwn(SOURCES, name)) throw new Error(`There is no source "${name}". Name tarball or git.`);
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', SOURCES[name]()], folder);

    cpSync(join(root, 'scripts', 'installed'), folder, { recursive: true });
    run(process.execPath, ['main-job.mjs'], folder);
    const compiler = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
    run(process.execPath, [compiler, '--noEmit', '--strict', '--module', 'nodenext', 'library.mts'], folder);
    console.log(`The ${name} install does the main job.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
