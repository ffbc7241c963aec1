import { Bell, BellPlus } from 'lucide-react';
import { Route, Routes } from 'react-router';
import { NotFound } from '../../shell/dead-ends.tsx';
import { ButtonLink } from '../../ui/button.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { AlertsTable } from './alerts-table.tsx';
import { Firings } from './firings.tsx';
import { useAlerts } from './hooks.ts';
import { NewAlert } from './new-alert.tsx';

export default function Alerts() {
  return (
    <Routes>
      <Route index element={<Overview />} />
      <Route path="new" element={<NewAlert />} />
      <Route path="*" element={<NotFound />} />
    </Routes>
  );
}

function Overview() {
  const alerts = useAlerts();
  const create = (
    <ButtonLink to="/alerts/new" variant="primary" icon={BellPlus}>
      New alert
    </ButtonLink>
  );
  const empty = (
    <Empty icon={Bell} title="No alerts yet">
      An alert watches one symbol, and tells you on any page when a bar closes with its conditions met.
    </Empty>
  );
  return (
    <Page
      title="Alerts"
      description="Each is checked when a bar closes, and fires at most once a bar."
      actions={create}
    >
      <Card flush>
        <Loaded query={alerts} empty={empty}>
          {(rows) => <AlertsTable alerts={rows} />}
        </Loaded>
      </Card>
      {alerts.data && alerts.data.length > 0 && <Firings alerts={alerts.data} />}
    </Page>
  );
}
