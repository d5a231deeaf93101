import compression from 'compression';
import type { RequestHandler } from 'express';
import { isFromThisMachine } from '../access/origin';

/** A new TCP connection sends about this much before it first waits, so less would arrive no sooner. */
const THRESHOLD_BYTES = 14 * 1024;

/** Compresses large text for other machines. Over loopback that would take longer than sending it as it is. */
export function compressForTheNetwork(): RequestHandler {
  const compress = compression({ threshold: THRESHOLD_BYTES });
  return (request, response, next) => (isFromThisMachine(request) ? next() : compress(request, response, next));
}
