export const MA_TYPES = ['SMA', 'EMA', 'WMA', 'DEMA', 'TEMA', 'TRIMA', 'KAMA', 'MAMA', 'T3'] as const;

/** A kind of moving average. */
export type MaType = (typeof MA_TYPES)[number];
