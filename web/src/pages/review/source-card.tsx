import type { Version, VersionWithSource } from '@wickwork/sdk/client';
import { useVersion } from '../../api/queries.ts';
import { CodeDiff, CodeView } from '../../editor/code.tsx';
import { Card } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { useQueryParam } from '../use-query-param.ts';
import { labelOf } from './hooks.ts';

const LINE_HEIGHT = 20;
/** Room for lines that wrap or were removed. */
const SPARE_LINES = 6;

/** A version's source, and its changes since the approved `baseline`. */
export function SourceCard({ version, baseline }: { version: VersionWithSource; baseline?: Version }) {
  const [view, setView] = useQueryParam('view');
  const compared = view === 'source' ? undefined : baseline;
  const tabs = [
    ...(baseline ? [{ id: 'changes', label: `Changes since v${baseline.version}` }] : []),
    { id: 'source', label: 'Source' },
  ];
  const note = !baseline && <span className="muted small">There is no approved version to compare it with.</span>;
  return (
    <Card flush>
      <Tabs label="Code" tabs={tabs} selected={compared ? 'changes' : 'source'} onSelect={setView} extra={note}>
        <div
          className="review-code"
          style={{ height: (version.source.split('\n').length + SPARE_LINES) * LINE_HEIGHT }}
        >
          {compared ? (
            <Changes baseline={compared} version={version} />
          ) : (
            <CodeView source={version.source} label={`Source of ${labelOf(version)}`} />
          )}
        </div>
      </Tabs>
    </Card>
  );
}

function Changes({ baseline, version }: { baseline: Version; version: VersionWithSource }) {
  return (
    <Loaded query={useVersion(baseline)}>
      {({ source }) => <CodeDiff original={source} modified={version.source} label={labelOf(version)} />}
    </Loaded>
  );
}
