import { useMutation } from '@tanstack/react-query';
import { Blocks } from 'lucide-react';
import { api, reread } from '../../api/client.ts';
import { Button } from '../../ui/button.tsx';
import { Empty } from '../../ui/states.tsx';
import { toastError } from '../../ui/toast.tsx';
import type { Template } from '../document/templates.ts';

/** Offers to save the examples that a source builds on. */
export function SaveExamples({ examples }: { examples: readonly Template[] }) {
  const names = examples.map(({ name }) => name).join(' and ');
  const save = useMutation({
    mutationFn: () => Promise.all(examples.map(({ source }) => api.register(source, { baseVersion: 0 }))),
    onError: toastError,
    onSettled: () => reread('plugins'),
  });
  const action = (
    <Button busy={save.isPending} onClick={() => save.mutate()}>
      Save {names}
    </Button>
  );
  return (
    <Empty icon={Blocks} title={`This uses the example ${names}`} action={action}>
      It can run once that is among your plugins.
    </Empty>
  );
}
