import { TimeZone } from '@wickwork/sdk/engine';
import { describe, expect, it } from 'vitest';

const iso = (time) => new Date(time).toISOString().slice(0, 16);

describe('a time zone’s spans', () => {
  it.each([
    ['UTC', '2024-01-07T23:59Z', '1w', '2024-01-01T00:00', '2024-01-08T00:00'],
    ['UTC', '1969-12-31T12:00Z', '1w', '1969-12-29T00:00', '1970-01-05T00:00'],
    ['UTC', '2024-02-29T12:00Z', '1M', '2024-02-01T00:00', '2024-03-01T00:00'],
    ['Asia/Kolkata', '2024-01-02T04:00Z', '1h', '2024-01-02T03:30', '2024-01-02T04:30'],
    ['America/New_York', '2024-01-03T02:00Z', '1d', '2024-01-02T05:00', '2024-01-03T05:00'],
    ['America/New_York', '2024-01-02T15:00Z', '4h', '2024-01-02T13:00', '2024-01-02T17:00'],
    // The days on which clocks change have 23 and 25 hours, and the repeated hour is a bar of its own.
    ['America/New_York', '2024-03-10T12:00Z', '1d', '2024-03-10T05:00', '2024-03-11T04:00'],
    ['America/New_York', '2024-11-03T12:00Z', '1d', '2024-11-03T04:00', '2024-11-04T05:00'],
    ['America/New_York', '2024-11-03T06:30Z', '1h', '2024-11-03T06:00', '2024-11-03T07:00'],
    ['America/New_York', '2824-03-10T12:00Z', '1d', '2824-03-10T05:00', '2824-03-11T04:00'],
    // Here midnight itself is skipped.
    ['America/Santiago', '2024-09-08T12:00Z', '1d', '2024-09-08T04:00', '2024-09-09T03:00'],
  ])('in %s put %s in the %s from %s to %s', (zone, time, interval, start, end) => {
    const span = new TimeZone(zone).spanOf(Date.parse(time), interval);
    expect([iso(span.start), iso(span.end)]).toEqual([start, end]);
  });
});
