import './account.css';
import { useUser } from '../../api/session.ts';
import { Page } from '../../ui/page.tsx';
import { PasswordCard } from './password-card.tsx';
import { TokensCard } from './tokens-card.tsx';

export default function Account() {
  const { name, admin } = useUser();
  return (
    <Page title="Account" description={`Signed in as ${name}${admin ? ', an admin' : ''}.`}>
      <PasswordCard />
      <TokensCard />
    </Page>
  );
}
