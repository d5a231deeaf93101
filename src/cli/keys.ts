import { InvalidArgumentError, type Command } from 'commander';
import { ApiKeys, ROLES, type Role } from '../service/access';
import type { KeyListing } from '../service/access/api-keys';
import { isRole } from '../service/access/caller';
import { holdsDatabase } from '../store/embedded';
import { addDatabaseOptions, chooseDatabase, type DatabaseOptions } from './database-options';
import { withDatabase } from './with-database';

interface CreateOptions extends DatabaseOptions {
  readonly role: Role;
  readonly shop?: string[];
}

export function registerKeys(program: Command): void {
  const keys = program
    .command('keys')
    .description('Create, list and revoke API keys. A running server follows within a second.');

  addDatabaseOptions(keys.command('create'))
    .description('Create a key and print it, this once. The first key turns access control on.')
    .argument('<name>', 'recorded as the actor of its events')
    .requiredOption('--role <role>', ROLES.join(', '), parseRole)
    .option('--shop <id>', 'a shop that it holds for; repeat for more (default: every shop)', addShop)
    .action(async (name: string, options: CreateOptions) => {
      const choice = chooseDatabase(options);
      if ('data' in choice && !holdsDatabase(choice.data)) console.error(`Starting a new database in ${choice.data}.`);
      const key = { name, role: options.role, shops: options.shop ?? null };
      const { secret } = await withDatabase(options, (database) => new ApiKeys(database).create(key), { create: true });
      console.log(secret);
      console.error(`Created the ${key.role} key "${name}" for ${describeShops(key.shops)}. It cannot be shown again.`);
    });

  addDatabaseOptions(keys.command('list'))
    .description('List the keys, the revoked ones too.')
    .option('--json', 'print JSON')
    .action(async (options: DatabaseOptions & { json?: boolean }) => {
      const listings = await withDatabase(options, (database) => new ApiKeys(database).list());
      console.log(options.json ? JSON.stringify(listings, null, 2) : tableOf(listings));
    });

  addDatabaseOptions(keys.command('revoke'))
    .description('Revoke a key and close its sockets.')
    .argument('<name>')
    .action(async (name: string, options: DatabaseOptions) => {
      await withDatabase(options, (database) => new ApiKeys(database).revoke(name));
      console.error(`Revoked the key "${name}".`);
    });
}

function parseRole(text: string): Role {
  const role = text.toLowerCase();
  if (isRole(role)) return role;
  throw new InvalidArgumentError(`The roles are ${ROLES.join(', ')}.`);
}

function addShop(id: string, others: string[] = []): string[] {
  if (id.trim() === '') throw new InvalidArgumentError("Give a shop's id, or leave the option out for every shop.");
  return [...others, id];
}

function describeShops(shops: readonly string[] | null): string {
  return shops?.map((id) => JSON.stringify(id)).join(', ') ?? 'every shop';
}

function tableOf(listings: readonly KeyListing[]): string {
  const time = (date: Date | null): string => date?.toISOString().replace(/\.\d+Z/, 'Z') ?? '-';
  const rows = [
    ['NAME', 'ROLE', 'CREATED', 'REVOKED', 'SHOPS'],
    ...listings.map((key) => [key.name, key.role, time(key.createdAt), time(key.revokedAt), describeShops(key.shops)]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
