import express, { type Request, type Response } from 'express';
import { Refusal } from '../../service';
import type * as model from '../../shop';
import { requireRoleIn } from '../access/require-role';
import type { Context } from '../context';
import type { Route } from '../feature';
import { limitExceeded } from '../limits';
import { entriesOf, type Entry } from './http-binding';
import { readReport, type ShopReport } from './read-report';

/** Reports from machine gateways, as CloudEvents. */
export const eventsRoute: Route = {
  method: 'post',
  path: '/events',
  role: 'reporter',
  checksShops: true,

  async handle(request, response, context) {
    const { service, caller, limits } = context;
    const entries = entriesOf(request.headers, await readBody(request, response, limits.bodyBytes));
    if (entries.length > limits.batchSize) {
      throw limitExceeded(limits, 'batchSize', `The batch has ${entries.length} events`);
    }
    const { reports, warnings } = await service.recordReports(readAll(entries, context), { actor: caller.actor });
    const duplicates = reports.filter(({ duplicate }) => duplicate).length;
    response.json({ recorded: reports.length - duplicates, duplicates, events: reports, warnings });
  },
};

/** Goes on past a bad entry, so that one answer names them all. */
function readAll(entries: readonly Entry[], { caller }: Context): ShopReport[] {
  const reports: ShopReport[] = [];
  const problems: model.InputProblem[] = [];
  for (const entry of entries) {
    try {
      const report = readReport(entry);
      requireRoleIn(caller, eventsRoute.role, report.shopId);
      reports.push(report);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problems.push(
        ...error.problems.map((problem) => ({ ...problem, where: problem.where ?? `${entry.where}.subject` })),
      );
    }
  }
  if (problems.length === 0) return reports;
  throw new Refusal(problems.some(({ code }) => code === 'FORBIDDEN') ? 'FORBIDDEN' : 'BAD_USER_INPUT', problems);
}

function readBody(request: Request, response: Response, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    express.raw({ type: () => true, limit })(request, response, (error?: Error) =>
      error ? reject(error) : resolve((request.body as Buffer | undefined) ?? Buffer.alloc(0)),
    );
  });
}
