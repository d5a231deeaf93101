import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { Refusal } from '../service';
import { AccessError } from '../service/access';
import type * as model from '../shop';

/** All that a client is told of an error, on any route or transport. */
export interface PublicError {
  readonly code: model.RefusalCode | 'INTERNAL_SERVER_ERROR';
  readonly message: string;
  readonly problems: readonly model.InputProblem[];
}

const LONGEST_MESSAGE = 600;
const FAULT = 'The server failed to answer. Its log has the cause, under the id of this request.';

export function refusal(code: model.RefusalCode, message: string, where: string | null = null): Refusal {
  return Refusal.because(code, message, where);
}

/** Messages of graphql-js quote the value at fault whole, and it may be a file. */
export function shorten(message: string): string {
  if (message.length <= LONGEST_MESSAGE) return message;
  return `${message.slice(0, LONGEST_MESSAGE / 2)} ... ${message.slice(-LONGEST_MESSAGE / 2)}`;
}

/** Only what is known to be meant for the caller gets out. Anything else is a fault of the server. */
export function toPublicError(error: unknown): PublicError {
  const cause = causeOf(error);
  if (cause instanceof Refusal) return { code: cause.code, message: cause.message, problems: cause.problems };
  if (cause instanceof AccessError) return withOneProblem(cause.code, cause.code, cause.message);
  if (isAboutTheRequest(error)) {
    const kind = typeof error.extensions.code === 'string' ? error.extensions.code : 'BAD_USER_INPUT';
    return withOneProblem('BAD_USER_INPUT', kind, shorten(error.message));
  }
  return withOneProblem('INTERNAL_SERVER_ERROR', 'INTERNAL_SERVER_ERROR', FAULT);
}

export function toGraphQLError(error: unknown): GraphQLFormattedError {
  const { code, message, problems } = toPublicError(error);
  const { locations, path } = error instanceof GraphQLError ? error : { locations: undefined, path: undefined };
  return { message, ...(locations && { locations }), ...(path && { path }), extensions: { code, problems } };
}

/** Refusals are the caller's business, and may quote what they sent. Only faults are logged. */
export function logFaults(logger: Logger, errors: readonly unknown[]): void {
  const fault = errors.find((error) => toPublicError(error).code === 'INTERNAL_SERVER_ERROR');
  if (fault !== undefined) logger.error({ err: causeOf(fault) }, 'request failed');
}

function causeOf(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? causeOf(error.originalError) : error;
}

/** An error with a path arose while a field ran, and one that wraps another kind of error came from our code. */
function isAboutTheRequest(error: unknown): error is GraphQLError {
  return error instanceof GraphQLError && error.path === undefined && causeOf(error) instanceof GraphQLError;
}

function withOneProblem(code: PublicError['code'], kind: string, message: string): PublicError {
  return { code, message, problems: [{ code: kind, message, where: null }] };
}
