import { DAY, TimeZone } from '@wickwork/sdk/engine';

/** A written date taken apart. The day and the zone are still text. */
export interface Stamp {
  day: string;
  /** Milliseconds since midnight; `NaN` for a time that no clock shows. */
  clock: number | undefined;
  zone: string;
}

const LONGEST_DATE = 90;
const HOUR = 3_600_000;

const WITH_COLONS = /^(.*?)(?:^|T|[\s,_:;-]+)(\d\d?):(\d\d?)(?::(\d\d?)(?:[.,:](\d+))?)?(.*)$/;
const DIGITS_ONLY =
  /^(\d{8}|\d{6}(?=\D)|\d{4}-\d\d-\d\d(?=\D))[\sT_;-]*(\d\d)(\d\d)(?:(\d\d)(?:[.\s]?(\d+))?)?(\D.*|)$/;
const OTHER_MARKS = /^(.{6,}?\d)[\sT,]+(\d\d?)(?:[.h-](\d\d)(?:[.-](\d\d)(?:[.,](\d+))?)?|(?=[\s-]?[ap]m$))(.*)$/i;
const HALF_DAY = /^[\s-]*([ap])\.?\s?m\b\.?/i;

/** A day of ten characters and a time with seconds: the usual form, which has every field at a fixed place. */
const USUAL = /^[\d./-]{10}[T ]\d\d:\d\d:\d\d(?:\.\d{3})?(?:Z|[+-]\d\d:\d\d)?$/;

const digitAt = (text: string, at: number) => text.charCodeAt(at) - 48;
const pairAt = (text: string, at: number) => digitAt(text, at) * 10 + digitAt(text, at + 1);

export function stampOf(text: string): Stamp {
  if (!USUAL.test(text)) return unusualStampOf(text);
  const hasFraction = text[19] === '.';
  const milliseconds = hasFraction ? pairAt(text, 20) * 10 + digitAt(text, 22) : 0;
  const clock = clockOf(pairAt(text, 11), pairAt(text, 14), pairAt(text, 17)) + milliseconds;
  return { day: text.slice(0, 10), clock, zone: text.slice(hasFraction ? 23 : 19) };
}

function unusualStampOf(written: string): Stamp {
  if (written.length > LONGEST_DATE) return { day: '', clock: undefined, zone: '' };
  const plain = /^'|[^ -~]/.test(written) ? inPlainForm(written) : written;
  // C's ctime puts the year last, after the time and the zone.
  const text = / \d{4}$/.test(plain) ? plain.replace(/( \d\d:\d\d:\d\d(?: [A-Z]+)?)( \d{4})$/, '$2$1') : plain;
  const parts = text.includes(':') ? WITH_COLONS.exec(text) : (DIGITS_ONLY.exec(text) ?? OTHER_MARKS.exec(text));
  if (!parts) return { day: text, clock: undefined, zone: '' };

  let hours = Number(parts[2]);
  let zone = parts[6];
  const half = zone.length > 1 ? HALF_DAY.exec(zone) : null;
  if (half) {
    hours = hours > 12 ? Number.NaN : (hours % 12) + (half[1].toLowerCase() === 'p' ? 12 : 0);
    zone = zone.slice(half[0].length);
  }
  const milliseconds = parts[5] ? Number(parts[5].slice(0, 3).padEnd(3, '0')) : 0;
  const clock = clockOf(hours, Number(parts[3] ?? 0), Number(parts[4] ?? 0)) + milliseconds;
  return { day: parts[1], clock, zone: zone.trim() };
}

/** Without full-width digits, invisible marks or a spreadsheet's apostrophe, and with AM or PM after the time. */
function inPlainForm(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/^'|\p{Cf}/gu, '')
    .replace(/(?:上午|午前|오전) ?([\d:]+)/, ' $1 AM')
    .replace(/(?:下午|午後|오후) ?([\d:]+)/, ' $1 PM');
}

/** 24:00 is the end of the day. */
export function clockOf(hours: number, minutes: number, seconds: number): number {
  const clock = ((hours * 60 + minutes) * 60 + seconds) * 1000;
  return minutes < 60 && seconds < 60 && clock <= DAY ? clock : Number.NaN;
}

/** Abbreviations with one meaning among traders, in hours from UTC. CST, IST and BST have several. */
const FIXED_ZONES = new Map(
  Object.entries({ Z: 0, UTC: 0, GMT: 0, EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 }).concat(
    Object.entries({ CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, HKT: 8, SGT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11 }),
  ),
);
const REGIONS = new Map(Object.entries({ ET: 'America/New_York', CT: 'America/Chicago', PT: 'America/Los_Angeles' }));
const OFFSET = /^(?:UTC|GMT)? ?([+-])([01]?\d)(?::?([0-5]\d))?(?: ?[[(].*[\])]| [A-Z]{3,4})?$/;

/** An offset from UTC in milliseconds, a zone with its own rules, or `undefined` for text that is neither. */
export function zoneOf(text: string): number | TimeZone | undefined {
  const hours = FIXED_ZONES.get(text.toUpperCase());
  if (hours !== undefined) return hours * HOUR;
  const offset = OFFSET.exec(text);
  if (offset) return Number(`${offset[1]}1`) * (Number(offset[2]) * HOUR + Number(offset[3] ?? 0) * 60_000);
  const name = REGIONS.get(text) ?? (text.includes('/') ? text : undefined);
  try {
    return name === undefined ? undefined : new TimeZone(name);
  } catch {
    return undefined;
  }
}

/** The zone in a heading such as `Time (UTC)` or `Gmt time`. */
export function zoneInHeading(heading: string): number | TimeZone | undefined {
  const [name] = /(?<![a-z])(?:UTC|GMT)(?: ?[+-][\d:]+)?(?![a-z])/i.exec(heading) ?? [];
  if (name) return zoneOf(name.toUpperCase());
  const bracketed = /\(([\w/]+)\)/.exec(heading)?.[1] ?? '';
  // Over a whole column these stand for the region, summer time included.
  if (bracketed === 'CET' || bracketed === 'EET') return new TimeZone(bracketed);
  return /\/|^.T$/.test(bracketed) ? zoneOf(bracketed) : undefined;
}
