import './screens.css';
import type { ScreenRequest } from '@wickwork/sdk/client';
import { ListFilter } from 'lucide-react';
import { useLocation, useNavigate, useSearchParams } from 'react-router';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { FIRST_CONDITION, readRequest } from '../conditions/conditions.ts';
import { useDraft } from '../use-draft.ts';
import { useScreen } from './hooks.ts';
import { Matches } from './matches.tsx';
import { SavedScreens, screenPath } from './saved-screens.tsx';
import { ScreenForm } from './screen-form.tsx';

/** The URL holds the screen that was last run, so that Back returns to it. */
export default function Screens() {
  const [query] = useSearchParams();
  const navigate = useNavigate();
  const { key, search, pathname } = useLocation();
  const request = readRequest(query);
  const name = query.get('saved') ?? undefined;
  const result = useScreen(request, key);
  const [draft, setDraft] = useDraft<ScreenRequest>(request ?? { where: [FIRST_CONDITION] });

  function run(savedAs = name) {
    const to = screenPath(draft, savedAs);
    navigate(to, { replace: to === pathname + search });
  }

  return (
    <Page title="Screens" description="Find the symbols on whose last bar all your conditions hold.">
      <SavedScreens current={name} />
      <ScreenForm draft={draft} name={name} busy={result.isFetching} onChange={setDraft} onRun={run} />
      {request ? (
        <Loaded query={result}>{(found) => <Matches request={request} result={found} name={name} />}</Loaded>
      ) : (
        <Card>
          <Empty icon={ListFilter} title="Run the screen to see what matches">
            Any built-in or custom indicator can be compared with a value, a price or another indicator.
          </Empty>
        </Card>
      )}
    </Page>
  );
}
