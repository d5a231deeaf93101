// Shows what a set of files would do, by deciding its command and recording nothing.
import { asFileProblem, createShopFrom, type FileProblem, type Reading } from '../../formats';
import { Refusal, type Decided } from '../../shop';
import type { Service } from '../service';
import type { TaskPool } from '../threads/task-pool';
import { readForNewShop, type ShopWithFiles } from './create-shop';
import { createInMemory } from './dry-run';
import { importCommand, readForShop, type FilesToImport } from './import-files';

export interface Preview {
  readonly reading: Reading;
  readonly problems: readonly FileProblem[];
  readonly warnings: readonly FileProblem[];
  /** Null where there are problems. */
  readonly decided: Decided | null;
}

export async function previewNewShop(service: Service, tasks: TaskPool, input: ShopWithFiles): Promise<Preview> {
  const { files, mapping, ...shop } = input;
  const reading = await readForNewShop({ tasks, limits: service.limits }, input);
  return preview(reading, async () => {
    const decided = createInMemory(createShopFrom(shop, reading), service.clock(), service.limits);
    if ((await service.shop(shop.id)) === null) return decided;
    throw Refusal.because('CONFLICT', `There is already a shop ${JSON.stringify(shop.id)}.`, 'id');
  });
}

export async function previewImport(
  service: Service,
  tasks: TaskPool,
  shopId: string,
  input: FilesToImport,
  actor: string,
): Promise<Preview> {
  const reading = await readForShop(
    { tasks, limits: service.limits },
    (await service.requireShop(shopId)).state,
    input,
  );
  return preview(reading, async () =>
    (await service.requireShop(shopId)).draft().decide(importCommand(input, reading), actor),
  );
}

async function preview(reading: Reading, decide: () => Promise<Decided>): Promise<Preview> {
  const { problems, warnings } = reading;
  if (problems.length > 0) return { reading, problems, warnings, decided: null };
  try {
    const decided = await decide();
    return { reading, problems, warnings: [...warnings, ...decided.warnings.map(asFileProblem)], decided };
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === 'UNAVAILABLE') throw error;
    return { reading, problems: error.problems.map(asFileProblem), warnings, decided: null };
  }
}
