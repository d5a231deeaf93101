import type { ErrorRequestHandler, RequestHandler } from 'express';
import { logFaults, refusal, shorten, toGraphQLError, toPublicError, type PublicError } from '../errors';
import { limitExceeded, type Limits } from '../limits';
import { loggerOf } from './request-log';

export const STATUS_BY_CODE: Readonly<Record<PublicError['code'], number>> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

/** What express and its body parsers throw for a request that they cannot read. */
interface UnreadableRequest {
  readonly status: number;
  readonly message: string;
}

export const refuseUnknownRoute: RequestHandler = (request) => {
  throw refusal('NOT_FOUND', shorten(`There is no ${request.method} ${request.path}.`));
};

/** Answers `{ code, message, problems }`, and at /graphql the same as a GraphQL error. */
export function answerErrors(limits: Limits): ErrorRequestHandler {
  return (thrown: unknown, request, response, _next) => {
    const error = isUnreadable(thrown) ? explain(thrown, limits) : thrown;
    if (!response.destroyed) logFaults(loggerOf(response), [error]);
    if (response.headersSent) return void response.destroy();

    const answer = toPublicError(error);
    if (answer.code === 'UNAUTHENTICATED') response.setHeader('WWW-Authenticate', 'Bearer');
    if (answer.code === 'RATE_LIMITED' || answer.code === 'UNAVAILABLE') response.setHeader('Retry-After', '1');
    response.removeHeader('Content-Disposition');
    response.status(isUnreadable(thrown) ? thrown.status : STATUS_BY_CODE[answer.code]).type('json');
    response.json(request.path === '/graphql' ? { errors: [toGraphQLError(error)] } : answer);
  };
}

export function unreadable(status: number, message: string): Error & UnreadableRequest {
  return Object.assign(new Error(message), { status });
}

function isUnreadable(error: unknown): error is UnreadableRequest {
  const status = (error as Partial<UnreadableRequest> | null)?.status;
  return typeof status === 'number' && status >= 400 && status < 500;
}

function explain({ status, message }: UnreadableRequest, limits: Limits): Error {
  if (status === 413) return limitExceeded(limits, 'bodyBytes', 'The request body is too large');
  return refusal('BAD_USER_INPUT', `The request cannot be read: ${shorten(message)}`);
}
