let now = 0;

/** Sets the time that the guest's clock stands at. */
export function setClock(time: number): void {
  now = time;
}

/** Closes each way to the real time: `Date.now()`, `Date()`, `new Date()`, and Intl's formatting of no date. */
export function tameClock(): void {
  const RealDate = Date;
  function StoppedDate(...args: unknown[]): Date | string {
    if (!new.target) return new RealDate(now).toString();
    return Reflect.construct(
      RealDate,
      args.length > 0 ? args : [now],
      new.target === StoppedDate ? RealDate : new.target,
    );
  }
  Object.defineProperties(StoppedDate, {
    name: { value: 'Date' },
    prototype: { value: RealDate.prototype },
    now: { value: () => now },
    parse: { value: RealDate.parse },
    UTC: { value: RealDate.UTC },
  });
  Object.defineProperty(RealDate.prototype, 'constructor', { value: StoppedDate });
  Object.defineProperty(globalThis, 'Date', { value: StoppedDate });

  const { prototype } = Intl.DateTimeFormat;
  const { formatToParts } = prototype;
  const boundFormat = Object.getOwnPropertyDescriptor(prototype, 'format')?.get as () => Intl.DateTimeFormat['format'];
  Object.defineProperties(prototype, {
    format: {
      get(this: Intl.DateTimeFormat) {
        const format = boundFormat.call(this);
        return (date: Date | number = now) => format(date);
      },
    },
    formatToParts: {
      value(this: Intl.DateTimeFormat, date: Date | number = now) {
        return formatToParts.call(this, date);
      },
    },
  });
}
