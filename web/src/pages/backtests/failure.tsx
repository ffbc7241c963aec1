import { WickworkError } from '@wickwork/sdk/client';
import { remediesOf } from '../../api/client.ts';
import { Button } from '../../ui/button.tsx';
import { ErrorNotice, Notice } from '../../ui/notice.tsx';
import { Card } from '../../ui/page.tsx';

export const isLookAheadRefusal = (error: unknown) =>
  remediesOf(error).some(({ option }) => option === 'allowLookAhead');

/** Why a backtest did not run. */
export function Failure({ error, onAllowLookAhead }: { error: Error; onAllowLookAhead(): void }) {
  if (isLookAheadRefusal(error)) {
    return (
      <Card title="This strategy can see the future">
        <Notice tone="danger">{error.message}</Notice>
        <p>You can run it all the same, but no real account could have earned what it reports.</p>
        <div className="row">
          <Button onClick={onAllowLookAhead}>Run it with look-ahead</Button>
        </div>
      </Card>
    );
  }
  const { diagnostics = [], logs = [] } = error instanceof WickworkError ? error : {};
  return (
    <Card title="The backtest failed">
      <ErrorNotice error={error} />
      {diagnostics[0] && <p className="muted">At line {diagnostics[0].line} of its source.</p>}
      {logs.length > 0 && <pre className="code-block">{logs.join('\n')}</pre>}
    </Card>
  );
}
