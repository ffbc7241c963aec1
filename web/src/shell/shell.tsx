import './shell.css';
import { Suspense } from 'react';
import { Navigate, Outlet, useLocation } from 'react-router';
import { UserContext, useSession } from '../api/session.ts';
import { ErrorState, Loading } from '../ui/states.tsx';
import { Toasts } from '../ui/toast.tsx';
import { SignInAgain } from './sign-in.tsx';
import { TopBar } from './top-bar.tsx';

/** What surrounds every page of a signed-in user. */
export function Shell() {
  const { data: user, error, refetch } = useSession();
  const { pathname, search } = useLocation();

  if (user === undefined) return error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />;
  if (user === null) return <Navigate to="/sign-in" state={{ from: pathname + search }} replace />;
  return (
    <UserContext value={user}>
      <div className="shell">
        <a className="skip-link" href="#main">
          Skip to the content
        </a>
        <TopBar />
        <main id="main" tabIndex={-1}>
          <Suspense fallback={<Loading />}>
            <Outlet />
          </Suspense>
        </main>
      </div>
      <SignInAgain />
      <Toasts />
    </UserContext>
  );
}
