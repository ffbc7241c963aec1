import { useState } from 'react';
import { ErrorState, Loading } from '../../ui/states.tsx';
import { pathKey } from '../document/drafts.ts';
import { useDocument } from '../document/use-document.ts';
import { Desk } from './desk.tsx';
import { PluginDesk } from './plugin-desk.tsx';

/** Gives each document a fresh desk, but lets a desk follow its document to the address that a save gives it. */
export function PluginView() {
  const { document, error, retry } = useDocument();
  const [desk, setDesk] = useState({ key: 0, path: '', movingTo: '' });

  if (!document) {
    return (
      <Desk title={error ? 'Not available' : 'Opening'}>
        {error ? <ErrorState error={error} onRetry={retry} /> : <Loading />}
      </Desk>
    );
  }
  const path = pathKey(document.path);
  if (path !== desk.path) setDesk({ key: path === desk.movingTo ? desk.key : desk.key + 1, path, movingTo: '' });
  const onMove = (to: string) => setDesk((before) => ({ ...before, movingTo: pathKey(to) }));
  return <PluginDesk key={desk.key} document={document} onMove={onMove} />;
}
