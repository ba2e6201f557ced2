import { describe, expect, it } from 'vitest';
import { Track } from './track';

/** A motion entry every second, for a train at `location(t)` with a constant acceleration. */
function trackOf(seconds: number, speed: number, acceleration: number): Track {
  const track = new Track();
  for (let t = 0; t <= seconds; t++) {
    const motion = { speed: (speed + acceleration * t) * 3.6, acceleration, pipePressure: 5 };
    track.add({
      time: t * 1000,
      location: speed * t + (acceleration * t * t) / 2,
      module: 'TMS',
      kind: 'motion',
      ...motion,
    });
  }
  return track;
}

describe('Track', () => {
  it('follows the parabola between entries', () => {
    const track = trackOf(10, 0, 2);
    expect([0.25, 6.25, 100].map((location) => track.timeAt(location, 0))).toEqual([500, 2500, 10_000]);
    expect(track.locationAt(2500)).toBeCloseTo(6.25);
    expect(track.timeAt(101, 0)).toBeUndefined();
  });

  it('finds the first pass from a time on, in either direction', () => {
    // Out to 25 m at 5 s, and back: 10 t - t^2 is 12.75 at 1.5 s and at 8.5 s.
    const track = trackOf(12, 10, -2);
    expect([0, 1500, 1600, 9000].map((since) => track.timeAt(12.75, since))).toEqual([1500, 1500, 8500, undefined]);
    expect(track.timeAt(-11, 0)).toBe(11_000);
  });

  it('takes a stop within 0.1 m as having reached a location', () => {
    const track = trackOf(5, 10, -2);
    expect([25.05, 25.2].map((location) => track.timeAt(location, 0))).toEqual([5000, undefined]);
    expect(track.timeAt(25.05, 6000)).toBe(6000);
  });
});
