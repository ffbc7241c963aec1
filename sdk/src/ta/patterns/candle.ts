/** One bar as a candlestick. A scan reuses a few of these, so a rule must not keep one. */
export class Candle {
  open = Number.NaN;
  high = Number.NaN;
  low = Number.NaN;
  close = Number.NaN;
  previous: Candle = this;
  next: Candle = this;

  /** The upper end of the body. */
  get top(): number {
    return Math.max(this.open, this.close);
  }

  /** The lower end of the body. */
  get bottom(): number {
    return Math.min(this.open, this.close);
  }

  get body(): number {
    return Math.abs(this.close - this.open);
  }

  get range(): number {
    return this.high - this.low;
  }

  get upperShadow(): number {
    return this.high - this.top;
  }

  get lowerShadow(): number {
    return this.bottom - this.low;
  }
}
