import { WickworkError } from '@wickwork/sdk';
import type { PendingVersion, Version, VersionRef, VersionStatus } from '@wickwork/sdk/client';
import { show } from '@wickwork/sdk/engine';
import type { AuditLog } from '../accounts/audit-log.ts';
import { type Caller, requireAdmin } from '../accounts/caller.ts';
import type { Database } from '../db/database.ts';
import type { RegistryChanges } from './changes.ts';
import type { Names } from './names.ts';
import { labelOf, type VersionHead, type VersionStore } from './version-store.ts';

export interface ReviewParts {
  db: Database;
  audit: AuditLog;
  store: VersionStore;
  names: Names;
  changes: RegistryChanges;
}

export interface Remarks {
  comment?: string;
  /** Approves in spite of a failed check. */
  override?: boolean;
}

/** Each step of a review, with the statuses that it leads from and to. */
const STEPS = {
  submit: { from: ['draft'], to: 'pending' },
  approve: { from: ['pending'], to: 'approved' },
  reject: { from: ['pending'], to: 'rejected' },
  revoke: { from: ['draft', 'pending', 'approved', 'rejected'], to: 'revoked' },
} satisfies Record<string, { from: VersionStatus[]; to: VersionStatus }>;

export type ReviewStep = keyof typeof STEPS;

export const REVIEW_STEPS = Object.keys(STEPS) as ReviewStep[];

const conflict = (message: string) => new WickworkError('CONFLICT', message);

/** A version's way from draft to approved, and out again. */
export class Review {
  readonly #parts: ReviewParts;

  constructor(parts: ReviewParts) {
    this.#parts = parts;
  }

  queue(caller: Caller): PendingVersion[] {
    requireAdmin(caller, 'see the review queue');
    const { store } = this.#parts;
    return store.pending().map((head) => {
      const baseline = store.versionsOf(head.owner, head.name).find(({ status }) => status === 'approved');
      return { ...store.describe(head), baseline: baseline?.version ?? null };
    });
  }

  step(caller: Caller, step: ReviewStep, ref: VersionRef, remarks: Remarks = {}): Version {
    const { db, audit, store, changes } = this.#parts;
    const comment = remarks.comment?.trim() || undefined;
    const version = db.transaction(() => {
      const head = this.#authorise(caller, step, ref);
      const { from, to } = STEPS[step];
      if (!from.some((status) => status === head.status)) {
        throw conflict(
          `${labelOf(head)} is ${head.status === 'draft' ? 'a draft' : head.status}, so it cannot be ${step === 'submit' ? 'submitted' : to}.`,
        );
      }
      const overridden = step === 'approve' ? this.#checkApproval(head, { ...remarks, comment }) : [];
      store.setStatus(head.id, to, caller.id, comment, overridden.length > 0);
      audit.record(
        caller,
        `plugin.${step}`,
        labelOf(head),
        overridden.length > 0 ? `Overriding ${overridden.join(', ')}: ${comment}` : comment,
      );
      return store.describe({ ...head, status: to });
    });
    changes.emit('change');
    return version;
  }

  #authorise(caller: Caller, step: ReviewStep, ref: VersionRef): VersionHead {
    const { store, names } = this.#parts;
    const head = store.numbered(ref.owner, ref.name, ref.version);
    // An admin cannot read a draft, but can revoke one that the audit log shows to be a nuisance.
    if (!head || !(names.maySee(caller, head) || (caller.admin && step !== 'submit'))) {
      throw new WickworkError('NOT_FOUND', `No plugin named ${show(labelOf(ref))}.`);
    }
    if (step !== 'submit') requireAdmin(caller, `${step} a version`);
    else if (head.ownerId !== caller.id)
      throw new WickworkError('FORBIDDEN', `Only ${head.owner} can submit ${labelOf(head)}.`);
    return head;
  }

  /** Throws unless it may be approved. Gives the failed checks that are overridden. */
  #checkApproval(head: VersionHead, { comment, override }: Remarks): string[] {
    const { store } = this.#parts;
    const rival = store.newestWith('approved', head.name);
    if (rival && rival.ownerId !== head.ownerId) {
      throw conflict(
        `${labelOf(rival)} is already approved under this name. Revoke it first, or ask ${head.owner} for another name.`,
      );
    }
    const unapproved = store.dependencies(head.id).find(({ status }) => status !== 'approved');
    if (unapproved) throw conflict(`${labelOf(head)} uses ${labelOf(unapproved)}, which is not approved.`);

    const failed = store.checks(head.id).flatMap(({ id, status }) => (status === 'fail' ? [id] : []));
    if (failed.length > 0 && !(override && comment)) {
      throw conflict(
        `${labelOf(head)} failed the ${failed.join(' and ')} check. Approving it needs { override: true } and a comment that says why.`,
      );
    }
    return failed;
  }
}
