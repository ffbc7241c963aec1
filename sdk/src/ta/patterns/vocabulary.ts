import type { Candle } from './candle.ts';
import { level, near, sliver, usualBody, usualShadow } from './yardsticks.ts';

// Colour. A candle that closes at its open counts as white.

export const isWhite = (candle: Candle) => candle.close >= candle.open;
export const isBlack = (candle: Candle) => candle.close < candle.open;
export const sameColor = (one: Candle, other: Candle) => isWhite(one) === isWhite(other);

// Bodies. One of exactly the usual size is neither long nor short.

export const isLong = (candle: Candle) => candle.body > usualBody(candle);
export const isShort = (candle: Candle) => candle.body < usualBody(candle);
export const isDoji = (candle: Candle) => candle.body <= sliver(candle);

// Shadows. A shaven end has next to none, and a long shadow is longer than the candle's own body.

export const hasShavenHead = (candle: Candle) => candle.upperShadow < sliver(candle);
export const hasShavenBottom = (candle: Candle) => candle.lowerShadow < sliver(candle);
export const hasUpperShadow = (candle: Candle) => candle.upperShadow > sliver(candle);
export const hasLowerShadow = (candle: Candle) => candle.lowerShadow > sliver(candle);
export const hasLongUpperShadow = (candle: Candle) => candle.upperShadow > candle.body;
export const hasLongLowerShadow = (candle: Candle) => candle.lowerShadow > candle.body;
export const hasShortShadows = (candle: Candle) =>
  Math.max(candle.upperShadow, candle.lowerShadow) < usualShadow(candle);

// Shapes that several patterns are made of.

export const isShaven = (candle: Candle) => Math.max(candle.upperShadow, candle.lowerShadow) < sliver(candle);
export const isMarubozu = (candle: Candle) => isLong(candle) && isShaven(candle);
export const isBeltHold = (candle: Candle) =>
  isLong(candle) && (isWhite(candle) ? hasShavenBottom(candle) : hasShavenHead(candle));
export const isUmbrella = (candle: Candle) => hasLongLowerShadow(candle) && hasShavenHead(candle) && isShort(candle);
export const isInvertedUmbrella = (candle: Candle) =>
  hasLongUpperShadow(candle) && hasShavenBottom(candle) && isShort(candle);

// Where a candle stands against an earlier one.

/** The bodies do not touch. The shadows may. */
export const gapsUp = (later: Candle, earlier: Candle) => later.bottom > earlier.top;
export const gapsDown = (later: Candle, earlier: Candle) => later.top < earlier.bottom;
/** A gap in the direction that the earlier candle moved. */
export const gapsOnward = (later: Candle, earlier: Candle) =>
  isWhite(earlier) ? gapsUp(later, earlier) : gapsDown(later, earlier);

/** Not even the shadows touch. */
export const isClearAbove = (one: Candle, other: Candle) => one.low > other.high;
export const isClearBelow = (one: Candle, other: Candle) => one.high < other.low;

/** A higher high and a higher low. */
export const stepsUp = (later: Candle, earlier: Candle) => later.high > earlier.high && later.low > earlier.low;
export const stepsDown = (later: Candle, earlier: Candle) => later.high < earlier.high && later.low < earlier.low;

export const isRangeInside = (inner: Candle, outer: Candle) => inner.high < outer.high && inner.low > outer.low;
export const isBodyInside = (inner: Candle, outer: Candle) => inner.top < outer.top && inner.bottom > outer.bottom;
/** Inside, or level with either end. */
export const isBodyWithin = (inner: Candle, outer: Candle) => inner.top <= outer.top && inner.bottom >= outer.bottom;

export const opensInside = (later: Candle, earlier: Candle) => later.open > earlier.bottom && later.open < earlier.top;
export const closesInside = (later: Candle, earlier: Candle) =>
  later.close > earlier.bottom && later.close < earlier.top;

/** Whether `price` is past `mark` in the direction that `candle` moved. */
export const isBeyond = (price: number, mark: number, candle: Candle) =>
  isWhite(candle) ? price > mark : price < mark;

/** Whether the later candle closes more than `share` of the way back through the earlier one's body. */
export const retraces = (later: Candle, earlier: Candle, share: number) =>
  isWhite(earlier)
    ? later.close < earlier.close - earlier.body * share
    : later.close > earlier.close + earlier.body * share;

export const isWithin = (value: number, mark: number, distance: number) =>
  value >= mark - distance && value <= mark + distance;

/** Whether `price` is the same as `mark`, a price of `candle`. */
export const isLevelWith = (price: number, mark: number, candle: Candle) => isWithin(price, mark, level(candle));

// Runs that several patterns begin with.

/** A white candle that opens in the earlier one's body, or near its close. */
export const opensInStep = (later: Candle, earlier: Candle) =>
  later.open > earlier.open && later.open <= earlier.close + near(earlier);

/** Three white candles, each with a higher close. */
export const areClimbing = (first: Candle, second: Candle, third: Candle) =>
  isWhite(first) && isWhite(second) && isWhite(third) && second.close > first.close && third.close > second.close;

/** Three black candles, each with a lower close. */
export const areSinking = (first: Candle, second: Candle, third: Candle) =>
  isBlack(first) && isBlack(second) && isBlack(third) && second.close < first.close && third.close < second.close;

/** Three sinking candles that each close at their low. */
export const areCrows = (first: Candle, second: Candle, third: Candle) =>
  areSinking(first, second, third) && hasShavenBottom(first) && hasShavenBottom(second) && hasShavenBottom(third);

/** A long black candle, then a white one that opens below its low. */
export const reboundsFromBelow = (later: Candle, earlier: Candle) =>
  isBlack(earlier) && isWhite(later) && later.open < earlier.low && isLong(earlier);

/** A long candle, a star that gaps onward, then a long candle that closes `penetration` of the way back. */
export const turnsOnStar = (first: Candle, star: Candle, third: Candle, penetration: number) =>
  gapsOnward(star, first) &&
  !sameColor(first, third) &&
  retraces(third, first, penetration) &&
  isLong(first) &&
  isLong(third);

/** Two marubozu of opposite colours, the later one gapping clear in its own direction. */
export const kicks = (later: Candle, earlier: Candle) =>
  !sameColor(earlier, later) &&
  (isWhite(later) ? isClearAbove(later, earlier) : isClearBelow(later, earlier)) &&
  isMarubozu(earlier) &&
  isMarubozu(later);
