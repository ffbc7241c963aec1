import { EventEmitter } from 'node:events';

/** Emits `change` after a save, a review step or a deletion in this process: whenever a name may have come to mean something else. */
export class RegistryChanges extends EventEmitter<{ change: [] }> {}
