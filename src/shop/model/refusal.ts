export type RefusalCode =
  | 'BAD_USER_INPUT'
  | 'NOT_FOUND'
  | 'CONFLICT'
  | 'LIMIT_EXCEEDED'
  | 'RATE_LIMITED'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'UNAVAILABLE';

/** A reason for a refusal, or a warning. The API calls it Problem. */
export interface InputProblem {
  readonly code: string;
  readonly message: string;
  /** A field's path, or a file's name, row and column. */
  readonly where: string | null;
}

/** A request that was turned down with nothing recorded. Its message is meant for the user. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: RefusalCode,
    readonly problems: readonly InputProblem[],
  ) {
    super(messageOf(problems));
  }

  static because(code: RefusalCode, message: string, where: string | null = null): Refusal {
    return new Refusal(code, [{ code, message, where }]);
  }
}

export function describeProblem({ where, message }: InputProblem): string {
  return where === null ? message : `${where}: ${message}`;
}

function messageOf(problems: readonly InputProblem[]): string {
  const others = problems.length - 1;
  const more = others > 0 ? ` (and ${others} more ${others === 1 ? 'problem' : 'problems'})` : '';
  return describeProblem(problems[0]) + more;
}

type Limits<Name extends string> = Readonly<Record<NoInfer<Name>, number>>;

/** Names a limit as an operator sets it. `found` says what went past it, as a sentence with no full stop. */
export function describeLimit<Name extends string>(limits: Limits<Name>, name: Name, found: string): string {
  return `${found}: the limit ${name} is ${limits[name]}.`;
}

export function limitExceeded<Name extends string>(
  limits: Limits<Name>,
  name: Name,
  found: string,
  where: string | null = null,
): Refusal {
  return Refusal.because('LIMIT_EXCEEDED', describeLimit(limits, name, found), where);
}
