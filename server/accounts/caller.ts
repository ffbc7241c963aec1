import { WickworkError } from '@wickwork/sdk';

/** Whose rights a call is made with. */
export interface Caller {
  id: number;
  name: string;
  admin: boolean;
  /** The call comes from the command line or the library, by someone who can read the data folder anyway. */
  operator?: boolean;
}

/** Who did something, for the audit log. */
export type Actor = Pick<Caller, 'name' | 'admin'>;

/** Whoever runs the command line. No user can have this name. */
export const OPERATOR: Actor = { name: '(operator)', admin: true };

export function requireAdmin(actor: Actor, doing: string): void {
  if (!actor.admin) throw new WickworkError('FORBIDDEN', `Only an admin can ${doing}.`);
}
