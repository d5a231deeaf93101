import type { RequestHandler, Response } from 'express';
import type { SignInOptions } from '../../service/access';
import { createContext, type Context } from '../context';
import type { ServerParts } from '../server-parts';
import { loggerOf } from './request-log';

/** Finds out who is calling and counts the request against their rate. It comes before any body is read. */
export function signIn(
  { access, rateLimit, service, tasks, limits }: ServerParts,
  options?: SignInOptions,
): RequestHandler {
  return async (request, response, next) => {
    const gone = new AbortController();
    response.once('close', () => {
      if (!response.writableFinished) gone.abort();
    });
    const session = await access.authenticate(request.headers.authorization, options);
    const { caller } = session;
    const logger = loggerOf(response).child({ actor: caller.actor });
    response.locals.logger = logger;
    response.locals.context = createContext({ service, tasks, caller, limits, logger, signal: gone.signal });
    response.setHeader('Cache-Control', 'no-store');
    await rateLimit.count(session);
    next();
  };
}

export function contextOf(response: Response): Context {
  return response.locals.context as Context;
}
