import { DAY, show, TimeZone } from '@wickwork/sdk/engine';
import { clockOf, type Stamp, stampOf, zoneInHeading, zoneOf } from './clock.ts';
import { type DayOrder, patternOf, readingsOf } from './days.ts';
import { cellsOf, type Head, labelOf } from './header.ts';
import type { Layout } from './layout.ts';
import { countIn, NUMERIC_DATES, type NumericDate, timeOf } from './numeric-dates.ts';
import type { Settings } from './options.ts';
import { option, type Report } from './report.ts';
import type { Cell, Row } from './table.ts';

/** How a file's dates are written: as a count, or spelled out with the day and month in some order. */
export interface DateStyle {
  kind: NumericDate | 'written';
  order?: DayOrder;
}

const YEAR = 365 * DAY;
const [EARLIEST, LATEST] = [Date.UTC(1000, 0), Date.UTC(10_000, 0)];
const MOST_ZONES = 100;

/** Turns each row's date, and its time of day if that stands apart, into epoch milliseconds. */
export class DateReader {
  /** How the first date was written. */
  format = '';
  hasTimes = false;
  /** Whether some time of day named no zone. */
  hasBareTimes = false;
  /** The zone whose wall clock the last date was read on. */
  wallClock: TimeZone | undefined;

  readonly #head: Head;
  readonly #layout: Layout;
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #order: DayOrder | undefined;
  readonly #zones = new Map<string, number | TimeZone>();
  readonly #clockHasSeconds: boolean;
  #kind: DateStyle['kind'];
  #previous = Number.NaN;
  // Intraday rows share their day, and reading one is the costly part.
  #day = { text: '', midnight: Number.NaN };

  constructor(head: Head, layout: Layout, style: DateStyle, settings: Settings, report: Report) {
    this.#head = head;
    this.#layout = layout;
    this.#settings = settings;
    this.#report = report;
    this.#kind = style.kind;
    this.#order = style.order;
    const headings = [layout.date, layout.time ?? -1].map((at) => head.names?.[at] ?? '');
    this.#zones.set('', zoneInHeading(headings.join(' ')) ?? settings.zone ?? 0);
    if (style.kind !== 'written') {
      const counts = Float64Array.from(cellsOf(head, layout.date), countIn).filter(Number.isFinite).sort();
      this.#previous = timeOf(counts[counts.length >> 1], style.kind);
    }
    this.#clockHasSeconds = cellsOf(head, layout.time ?? -1).some((cell) => String(cell).length > 4);
  }

  /** `NaN` when the row has no date. */
  read(row: Row): number {
    const cell = row.cells[this.#layout.date] ?? '';
    const kind = this.#kind;
    if (kind !== 'written' && kind !== 'excel') return this.#readEpoch(cell, kind, row.line);

    const stamp = kind === 'written' ? stampOf(String(cell)) : { day: '', clock: undefined, zone: '' };
    const day = kind === 'written' ? this.#midnightOf(stamp.day) : timeOf(countIn(cell), kind);
    if (!(day >= EARLIEST && day < LATEST)) return Number.NaN;
    const { clock, zone } = this.#layout.time === undefined ? stamp : this.#clockIn(row, this.#layout.time);
    const local = day + (clock ?? 0);
    if (Number.isNaN(local)) return local;

    this.format ||= kind === 'written' ? patternOf(stamp.day, this.#order) : kind;
    if (local % DAY !== 0) {
      this.hasTimes = true;
      if (zone === '') this.hasBareTimes = true;
    }
    const rule = this.#zones.get(zone) ?? this.#learnZone(zone, row.line);
    this.wallClock = rule instanceof TimeZone ? rule : undefined;
    return typeof rule === 'number' ? local - rule : rule.toUtc(local);
  }

  #midnightOf(text: string): number {
    if (text !== this.#day.text) {
      const readings = readingsOf(text);
      const midnight = typeof readings === 'object' ? this.#order && readings[this.#order] : readings;
      this.#day = { text, midnight: midnight ?? Number.NaN };
    }
    return this.#day.midnight;
  }

  #clockIn({ cells, line }: Row, at: number): Pick<Stamp, 'clock' | 'zone'> {
    const text = String(cells[at] ?? '');
    let stamp: Stamp = { day: '', clock: 0, zone: '' };
    if (/^\d+$/.test(text)) {
      const digits = this.#clockHasSeconds ? Number(text) : Number(text) * 100;
      stamp.clock = clockOf(Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100);
    } else if (/^0[.,]\d+$/.test(text)) stamp.clock = Math.round(countIn(text) * 86_400) * 1000;
    else if (text !== '') stamp = stampOf(text);
    else this.#report.warn(line, () => 'it has no time of day, so it was read as 00:00.');
    if (stamp.clock !== undefined && !Number.isNaN(stamp.clock)) return stamp;
    throw this.#report.refusal(line, `${show(text)} in column ${labelOf(this.#head, at)} is not a time of day.`, at);
  }

  #learnZone(text: string, line: number): number | TimeZone {
    const rule = zoneOf(text) ?? (/^[A-Z]{2,5}$/.test(text) ? this.#settings.zone : undefined);
    if (rule === undefined) {
      const problem = `${show(text)} after the time does not identify a time zone.`;
      const advice = `For an abbreviation, name the zone, as in ${option('timeZone', 'America/Chicago')}.`;
      throw this.#report.refusal(line, `${problem} ${advice}`, this.#layout.date);
    }
    if (this.#zones.size < MOST_ZONES) this.#zones.set(text, rule);
    return rule;
  }

  #readEpoch(cell: Cell, kind: NumericDate, line: number): number {
    const count = countIn(cell);
    let time = timeOf(count, kind);
    // Downloads joined end to end can change unit part of the way through, which shows as a leap of decades.
    // Near 1970 every unit gives much the same date, so nothing can be told there.
    if (this.#previous > 20 * YEAR && Math.abs(time - this.#previous) > 10 * YEAR && !this.#settings.numericDate) {
      const unit = NUMERIC_DATES.find((to) => to !== 'excel' && Math.abs(timeOf(count, to) - this.#previous) < YEAR);
      if (unit) {
        if (this.format) this.#report.warn(line, () => `the timestamps change from ${kind} to ${unit}.`);
        this.#kind = unit;
        time = timeOf(count, unit);
      }
    }
    if (!(time >= EARLIEST && time < LATEST)) return Number.NaN;
    this.format ||= kind;
    if (time % DAY !== 0) this.hasTimes = true;
    this.#previous = time;
    return time;
  }
}
