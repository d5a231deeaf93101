import { useRef } from 'react';

interface IdempotencyKeys {
  /** The same key for the same input, so that pressing again after a lost answer records nothing twice. */
  readonly keyFor: (input: unknown) => string;
  /** Call it once the answer has come: the same input is then a new request. */
  readonly forget: () => void;
}

export function useIdempotencyKey(): IdempotencyKeys {
  const last = useRef<{ input: string; key: string } | null>(null);
  return {
    keyFor: (input) => {
      const text = JSON.stringify(input);
      if (last.current?.input !== text) last.current = { input: text, key: randomKey() };
      return last.current.key;
    },
    forget: () => {
      last.current = null;
    },
  };
}

/** `crypto.randomUUID` exists only under HTTPS, and a shop's own network often has none. */
function randomKey(): string {
  const words = crypto.getRandomValues(new Uint32Array(4));
  return `dashboard-${Array.from(words, (word) => word.toString(16).padStart(8, '0')).join('')}`;
}
