import express, { type Request, type Response } from 'express';
import type { Route } from '../feature';
import { limitExceeded } from '../limits';
import { entriesOf } from './http-binding';
import { recordBatch, REPORTING_ROLE } from './record-batch';

/** Reports from machine gateways, as CloudEvents. */
export const eventsRoute: Route = {
  method: 'post',
  path: '/events',
  role: REPORTING_ROLE,
  checksShops: true,

  async handle(request, response, context) {
    const { limits } = context;
    const entries = entriesOf(request.headers, await readBody(request, response, limits.bodyBytes));
    if (entries.length > limits.batchSize) {
      throw limitExceeded(limits, 'batchSize', `The batch has ${entries.length} events`);
    }
    const { reports, warnings } = await recordBatch(entries, context);
    const duplicates = reports.filter(({ duplicate }) => duplicate).length;
    response.json({ recorded: reports.length - duplicates, duplicates, events: reports, warnings });
  },
};

function readBody(request: Request, response: Response, limit: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    express.raw({ type: () => true, limit })(request, response, (error?: Error) =>
      error ? reject(error) : resolve((request.body as Buffer | undefined) ?? Buffer.alloc(0)),
    );
  });
}
