import { Navigate } from 'react-router';
import { usePlugins } from '../api/queries.ts';
import { useUser } from '../api/session.ts';
import { pluginPath } from '../paths.ts';
import { Loaded } from '../ui/states.tsx';
import { lastOpened, pathKey, readDraft } from './document/drafts.ts';
import { FIRST_EXAMPLE } from './document/templates.ts';

/** Goes on to what was open last, else to the user's newest plugin, else to an example. */
export function Home() {
  const user = useUser().name;
  return (
    <Loaded query={usePlugins()}>
      {(plugins) => {
        const last = lastOpened(user) ?? '';
        const isThere =
          readDraft(user, last) || plugins.some((plugin) => pathKey(pluginPath(plugin)) === pathKey(last));
        const [newest] = plugins.filter(({ owner }) => owner === user).sort((a, b) => b.createdAt - a.createdAt);
        return <Navigate to={isThere ? last : newest ? pluginPath(newest) : FIRST_EXAMPLE} replace />;
      }}
    </Loaded>
  );
}
