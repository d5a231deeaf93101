import { CombinedError } from 'urql';

const UNREACHABLE = 'The server did not answer. Check the connection, then try again.';

interface Extensions {
  readonly code?: string;
  readonly problems?: readonly { readonly message: string }[];
}

/** The API's code for an error, or UNREACHABLE where no answer came. */
export function codeOf(error: unknown): string | null {
  if (!(error instanceof CombinedError)) return null;
  if (error.graphQLErrors.length === 0) return 'UNREACHABLE';
  return (error.graphQLErrors[0].extensions as Extensions).code ?? null;
}

/** What to tell the user: a sentence for each problem. */
export function messagesOf(error: unknown): string[] {
  if (!(error instanceof CombinedError)) return [error instanceof Error ? error.message : String(error)];
  if (error.graphQLErrors.length === 0) return [UNREACHABLE];
  const messages = error.graphQLErrors.flatMap(({ message, extensions }) => {
    const { problems = [] } = extensions as Extensions;
    return problems.length > 0 ? problems.map((problem) => problem.message) : [message];
  });
  return [...new Set(messages)];
}

export function dataOf<Data>({ data, error }: { data?: Data; error?: CombinedError }): Data {
  if (error !== undefined) throw error;
  if (data === undefined) throw new Error(UNREACHABLE);
  return data;
}
