import type { ErrorCode } from '@wickwork/sdk';

/** Whether a failure is the server's state at that moment, and so worth another try on the same data. */
export const isPassing = ({ code }: { code: ErrorCode }) => code === 'RATE_LIMITED' || code === 'UNAVAILABLE';
