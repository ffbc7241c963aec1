import { Compass, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRouteError } from 'react-router';
import { useUser } from '../api/session.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, ErrorState } from '../ui/states.tsx';

const home = <ButtonLink to="/">Go to the workbench</ButtonLink>;

export function NotFound() {
  return (
    <Page title="Not found">
      <Empty icon={Compass} title="There is no page at this address" action={home} />
    </Page>
  );
}

export function AdminOnly({ children }: { children: ReactNode }) {
  if (useUser().admin) return children;
  return (
    <Page title="For admins">
      <Empty icon={Lock} title="Only an admin can open this page" action={home} />
    </Page>
  );
}

/** Mostly a part of the app that could not be loaded, as after an upgrade of the server. */
export function Crashed() {
  const error = useRouteError();
  return (
    <Page title="This page could not be shown" description="Your drafts are kept in this browser.">
      <ErrorState error={error} onRetry={() => location.reload()} />
    </Page>
  );
}
