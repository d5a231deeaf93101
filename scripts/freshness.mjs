// Digests that tell whether node_modules and dist were made from the files as they are now.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const INSTALL_STAMP = join(ROOT, 'node_modules', '.beamshop-installed');
export const BUILD_STAMP = join(ROOT, 'dist', '.built');

const SOURCES = ['src', 'prisma', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json', 'vite.config.mts'];
const GENERATED = join('src', 'store', 'generated');

export function lockDigest() {
  return digestOf(['package-lock.json']);
}

export function sourceDigest() {
  return digestOf(SOURCES.flatMap(filesIn));
}

export function isStamped(stamp, digest) {
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === digest;
}

function filesIn(path) {
  if (path === GENERATED || !existsSync(join(ROOT, path))) return [];
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  return readdirSync(join(ROOT, path))
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

function digestOf(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(join(ROOT, file)));
  return hash.digest('hex');
}
