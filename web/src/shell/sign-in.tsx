import { Navigate, useLocation, useSearchParams } from 'react-router';
import { sessionExpired } from '../api/client.ts';
import { useSession, useSignIn, useSignOut, useUser } from '../api/session.ts';
import { useStore } from '../store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Field } from '../ui/field.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';

const NO_PASSWORD = 'No password yet? An admin can give you a new sign-in link.';

const focus = (input: HTMLInputElement | null) => input?.focus();

export function SignInPage() {
  const { data: user } = useSession();
  const { state } = useLocation();
  const [query] = useSearchParams();
  if (user) return <Navigate to={state?.from ?? '/'} replace />;

  return (
    <main className="sign-in">
      <title>Sign in · Wickwork</title>
      <div className="card stack">
        <img src="/favicon.svg" alt="" width={44} height={44} />
        <h1>Sign in to Wickwork</h1>
        {query.get('link') === 'expired' && (
          <Notice tone="warning">That sign-in link has expired or has already been used.</Notice>
        )}
        <SignInForm />
        <p className="muted small">
          {NO_PASSWORD} If you are the only admin, run <code>wickwork user reset NAME</code> on the server.
        </p>
      </div>
    </main>
  );
}

/** Asks over the page rather than in place of it, so that nothing on it is lost. */
export function SignInAgain() {
  const { name, hasPassword } = useUser();
  const signOut = useSignOut();
  if (!useStore(sessionExpired)) return null;
  return (
    <Dialog title="Sign in again">
      <p>Your sign-in has expired. Your work is still here.</p>
      {!hasPassword && <Notice>{NO_PASSWORD} Open it in another tab, then come back.</Notice>}
      <SignInForm knownName={name} />
      <Button variant="ghost" onClick={() => signOut.mutate()}>
        Sign in as someone else
      </Button>
    </Dialog>
  );
}

function SignInForm({ knownName }: { knownName?: string }) {
  const signIn = useSignIn();
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        signIn.mutate({ name: String(form.get('name')).trim(), password: String(form.get('password')) });
      }}
    >
      <Field label="Name">
        <input
          ref={knownName ? undefined : focus}
          name="name"
          autoComplete="username"
          required
          defaultValue={knownName}
          readOnly={Boolean(knownName)}
        />
      </Field>
      <Field label="Password">
        <input
          name="password"
          type="password"
          autoComplete="current-password"
          required
          data-autofocus={knownName && true}
        />
      </Field>
      <ErrorNotice error={signIn.error} />
      <Button type="submit" variant="primary" busy={signIn.isPending}>
        Sign in
      </Button>
    </form>
  );
}
