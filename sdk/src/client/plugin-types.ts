import type { ParamsInput } from '../params.ts';
import type { IndicatorInfo, PluginInfo } from '../spec.ts';

export type VersionStatus = 'draft' | 'pending' | 'approved' | 'rejected' | 'revoked';

export type CheckStatus = 'pass' | 'warn' | 'fail';

/** A value that changed once later bars were there. `null` is no value. */
export interface ChangedValue {
  date: number;
  output: string;
  /** With the bars cut after `cutDate`. */
  before: number | null;
  /** With all the bars. */
  after: number | null;
  cutDate: number;
}

/** One finding about a version. */
export interface Check {
  /** `look-ahead`, `determinism`, `edge-cases`, `warmup` or `speed`, for an indicator. */
  id: string;
  status: CheckStatus;
  message: string;
  /** For a failed `look-ahead`: the sample symbol, the params, and the first values that changed. */
  evidence?: { symbol: string; params: ParamsInput; changes: ChangedValue[] };
}

/** Names one version. */
export interface VersionRef {
  owner: string;
  name: string;
  version: number;
}

/** A step in a version's review. */
export interface ReviewEvent {
  status: VersionStatus;
  by: string;
  at: number;
  comment?: string;
  /** Approved in spite of a failed check. */
  override?: boolean;
}

/** What a plugin is. */
export type PluginKind = { kind: 'indicator'; spec: IndicatorInfo } | { kind: 'strategy'; spec: PluginInfo };

/** One immutable version of a plugin. */
export type Version = VersionRef &
  PluginKind & {
    status: VersionStatus;
    checks: Check[];
    /** The libraries that it imports. */
    imports: string[];
    /** The exact versions that its `uses` were pinned to, each with its present status. */
    uses: (VersionRef & { status: VersionStatus })[];
    createdAt: number;
    /** The comment of the latest step in `history`. */
    comment?: string;
    history: ReviewEvent[];
  };

export type VersionWithSource = Version & { source: string };

/** `created` is false when the source was unchanged, and so no new version was made. */
export type SavedVersion = Version & { created: boolean };

export interface SaveOptions {
  /** The version that this source was edited from, or 0 for a new plugin. If another is the latest by now, the save is a `CONFLICT`. */
  baseVersion?: number;
}

/** A version that waits for an admin. `baseline` is the approved version to compare it with. */
export type PendingVersion = Version & { baseline: number | null };

/** An indicator that can be run by name. A built-in has no owner, version or status. */
export interface CatalogueEntry {
  name: string;
  builtIn: boolean;
  spec: IndicatorInfo;
  owner?: string;
  version?: number;
  status?: VersionStatus;
}
