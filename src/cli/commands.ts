/* eslint-disable @typescript-eslint/no-require-imports -- only the command that runs is loaded, so `solve` starts fast */
import type { Command } from 'commander';

interface CommandEntry {
  readonly summary: string;
  readonly load: () => (program: Command) => unknown;
}

/** Every command, in the order of `beamshop --help`. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {};
