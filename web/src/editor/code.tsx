// Monaco is fetched only when one of these is first shown. Each fills its parent.
import { type ComponentProps, lazy, Suspense } from 'react';
import { Loading } from '../ui/states.tsx';

const Editor = lazy(() => import('./source-editor.tsx'));
const Diff = lazy(() => import('./source-diff.tsx'));

const loading = <Loading label="Loading the editor…" />;

export function CodeEditor(props: ComponentProps<typeof Editor>) {
  return (
    <Suspense fallback={loading}>
      <Editor {...props} />
    </Suspense>
  );
}

export function CodeView({ source, label }: { source: string; label: string }) {
  return <CodeEditor source={source} label={label} />;
}

export function CodeDiff(props: ComponentProps<typeof Diff>) {
  return (
    <Suspense fallback={loading}>
      <Diff {...props} />
    </Suspense>
  );
}
