import type { Version } from '@wickwork/sdk/client';
import { Check, X } from 'lucide-react';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { Button } from '../../ui/button.tsx';
import { Checkbox, Field } from '../../ui/field.tsx';
import { ErrorNotice, Notice } from '../../ui/notice.tsx';
import { Card } from '../../ui/page.tsx';
import { toast } from '../../ui/toast.tsx';
import { failedChecks, labelOf, useVerdict } from './hooks.ts';

/** Approves or rejects a pending version. */
export function Decision({ version }: { version: Version }) {
  const navigate = useNavigate();
  const approve = useVerdict(version, 'approve');
  const reject = useVerdict(version, 'reject');
  const [comment, setComment] = useState('');
  const [override, setOverride] = useState(false);

  const failed = failedChecks(version).map(({ id }) => id);
  const unapproved = version.uses.filter(({ status }) => status !== 'approved');
  const mayApprove = unapproved.length === 0 && (failed.length === 0 || (override && comment.trim() !== ''));
  const afterwards = (verb: string) => ({
    onSuccess() {
      toast(`${verb} ${labelOf(version)}`);
      navigate('/admin/review');
    },
  });

  return (
    <Card title="Decision">
      {unapproved.length > 0 && (
        <Notice tone="warning">
          It cannot be approved before {unapproved.map(labelOf).join(' and ')}, which it uses.
        </Notice>
      )}
      {failed.length > 0 && (
        <Notice tone="warning">
          It failed the {failed.join(' and ')} check. Approving it takes an override and a comment that says why.
        </Notice>
      )}
      <Field label="Comment" hint="The author sees it.">
        <textarea rows={3} value={comment} onChange={(event) => setComment(event.target.value)} />
      </Field>
      {failed.length > 0 && (
        <Checkbox label="Override the failed check" checked={override} onChange={() => setOverride(!override)} />
      )}
      <ErrorNotice error={reject.error ?? approve.error} />
      <div className="review-verdicts">
        <Button
          variant="primary"
          icon={Check}
          disabled={!mayApprove}
          busy={approve.isPending}
          onClick={() => approve.mutate({ comment, override }, afterwards('Approved'))}
        >
          Approve
        </Button>
        <Button icon={X} busy={reject.isPending} onClick={() => reject.mutate({ comment }, afterwards('Rejected'))}>
          Reject
        </Button>
      </div>
    </Card>
  );
}
