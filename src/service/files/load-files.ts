import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFAULT_FILE_LIMITS, MEGABYTE, type SourceFile } from '../../formats';
import { Refusal } from '../../shop';

/** Not hidden files, nor the lock files that Excel keeps beside an open workbook. */
const READ_IN_A_FOLDER = /^[^.~].*\.(csv|tsv|xlsx|xlsm)$/i;

const FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EACCES: 'You may not read this file.',
  EBUSY: 'Another program has locked this file. Close it there.',
};

/** Reads each path: a file, a folder of spreadsheets, or - for standard input. It stops at the limit on size. */
export async function loadFiles(
  sources: readonly (string | SourceFile)[],
  mostBytes = DEFAULT_FILE_LIMITS.fileBytes,
): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  let bytesLeft = mostBytes;
  for (const source of sources) {
    if (typeof source !== 'string') {
      files.push(source);
      continue;
    }
    for (const path of await pathsIn(source).catch(explain(source))) {
      const content = await readUpTo(path, bytesLeft).catch(explain(path));
      bytesLeft -= content.length;
      if (bytesLeft < 0) {
        const message = `The files are larger than ${mostBytes / MEGABYTE} MB together. Split them up.`;
        throw Refusal.because('LIMIT_EXCEEDED', message, path);
      }
      files.push({ name: path === '-' ? 'standard input' : path, content });
    }
  }
  return files;
}

async function pathsIn(path: string): Promise<string[]> {
  if (path === '-' || !(await stat(path)).isDirectory()) return [path];
  const names = (await readdir(path)).filter((name) => READ_IN_A_FOLDER.test(name)).sort();
  if (names.length === 0) throw Refusal.because('BAD_USER_INPUT', 'The folder holds no CSV, TSV or xlsx file.', path);
  return names.map((name) => join(path, name));
}

/** It stops just past `mostBytes`. */
async function readUpTo(path: string, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > mostBytes) break;
  }
  return Buffer.concat(chunks);
}

function explain(path: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (error instanceof Refusal) throw error;
    throw Refusal.because('BAD_USER_INPUT', FAILURES[error.code ?? ''] ?? `It cannot be read: ${error.message}`, path);
  };
}
