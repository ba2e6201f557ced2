import type { LogEntry } from '../../record';
import { partition } from '../evidence/series';

export interface TrueMotion {
  time: number;
  /** The metres run so far, in whichever direction. */
  path: number;
  /** km/h, negative while cab B leads. */
  speed: number;
}

/** The true movement, from the motion entry of each cycle. */
export class Truth {
  private readonly samples: TrueMotion[] = [];

  constructor(log: readonly LogEntry[]) {
    let [path, last] = [0, NaN];
    for (const entry of log) {
      if (entry.kind !== 'motion') continue;
      path += Math.abs(entry.location - last) || 0;
      last = entry.location;
      this.samples.push({ time: entry.time, path, speed: entry.speed });
    }
  }

  /** Undefined outside the log. */
  at(time: number): TrueMotion | undefined {
    const next = partition(0, this.samples.length, (position) => this.samples[position]!.time <= time);
    const [before, after] = [this.samples[next - 1], this.samples[next]];
    if (!before || !after) return before?.time === time ? before : undefined;
    const share = (time - before.time) / (after.time - before.time);
    const between = (name: 'path' | 'speed'): number => before[name] + share * (after[name] - before[name]);
    return { time, path: between('path'), speed: between('speed') };
  }
}
