import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { messagesOf } from '../api/failure';
import type { Answer } from '../api/use-answer';

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function ErrorNote({ error, children }: { error: unknown; children?: ReactNode }): ReactNode {
  if (error === undefined) return null;
  return (
    <div className="note bad" role="alert">
      <CircleAlert />
      <div className="grow">
        {messagesOf(error).map((message) => (
          <p key={message}>{message}</p>
        ))}
      </div>
      {children}
    </div>
  );
}

/** Stands in for an answer that has not come: it is loading, or it failed. */
export function Pending({ answer, what }: { answer: Answer<unknown>; what: string }): ReactNode {
  if (answer.error === undefined) {
    return (
      <div className="empty loading" role="status">
        Loading {what}…
      </div>
    );
  }
  return (
    <div className="padded">
      <ErrorNote error={answer.error}>
        <button onClick={answer.askAgain}>Try again</button>
      </ErrorNote>
    </div>
  );
}
