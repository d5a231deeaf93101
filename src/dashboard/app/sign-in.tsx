import type { ReactNode } from 'react';
import { Checkbox, Field, useFields } from '../ui/fields';
import { ErrorNote } from '../ui/states';
import { useTitle } from './address';

interface SignInProps {
  /** Why the last key was refused. */
  readonly refusal: Error | undefined;
  readonly onSignIn: (key: string, remember: boolean) => void;
}

export function SignIn({ refusal, onSignIn }: SignInProps): ReactNode {
  useTitle('Sign in');
  const [{ key, remember }, bind] = useFields({ key: '', remember: false });
  return (
    <main className="sign-in">
      <form
        className="card stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSignIn(key.trim(), remember);
        }}
      >
        <img src="/icon.svg" alt="" width={40} height={40} />
        <h1>Sign in to Beamshop</h1>
        <ErrorNote error={refusal} />
        <Field
          label="API key or token"
          type="password"
          required
          autoFocus
          // Anything else cannot go into a header.
          pattern="\s*[ -~]+\s*"
          title="A key has only plain letters, digits and punctuation."
          {...bind('key')}
        />
        <Checkbox label="Stay signed in on this device" {...bind('remember')} />
        <button className="primary">Sign in</button>
        <small>
          An administrator makes keys with <code>beamshop keys create</code>.
        </small>
      </form>
    </main>
  );
}
