import { useNavigate } from 'react-router';
import { usePlugins } from '../../api/queries.ts';
import { useUser } from '../../api/session.ts';
import { toastError } from '../../ui/toast.tsx';
import { useCarriedQuery } from '../market/view.ts';
import { startDraft } from './drafts.ts';
import { freeName } from './source-text.ts';

/** Opens a new plugin that is made from another. `write` is given a name that no plugin has yet. */
export function useStartDraft() {
  const user = useUser();
  const taken = usePlugins().data?.map(({ name }) => name) ?? [];
  const navigate = useNavigate();
  const search = useCarriedQuery();

  return (original: string, write: (name: string) => string) => {
    try {
      void navigate({ pathname: startDraft(user.name, write(freeName(`MY_${original}`, taken))), search });
    } catch (error) {
      toastError(error);
    }
  };
}
