import type { Timing } from '../../src/record';
import type { Limits } from '../settings';

/** The name, the unit and the clause of Subset-094. */
export const MEASURES = {
  cycleMs: ['Lateness of the odometry cycle', 'ms', '6.4.5.2.2'],
  tiuToTmsMs: ['From a TIU output to the TMS', 'ms', '6.4.4.2.2'],
  radioTriggerMs: ['From a trigger to its radio or STM message', 'ms', '6.4.11.2.2'],
  baliseMetres: ['Error in the place of a telegram', 'm', '6.4.9.2.1'],
} as const satisfies Partial<Record<keyof Limits, [string, Timing['unit'], string]>>;

export type Measure = keyof typeof MEASURES;

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

/** The 99th percentile is by nearest rank. */
export function timingOf(name: string, unit: Timing['unit'], samples: readonly number[], limit: number): Timing {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share: number): number => rounded(sorted[Math.ceil(sorted.length * share) - 1]!);
  return { name, unit, samples: sorted.length, p99: at(0.99), worst: at(1), limit };
}

/** The timing that a run in real time achieves. */
export class TimingLog {
  readonly samples: Record<Measure, number[]> = { cycleMs: [], tiuToTmsMs: [], radioTriggerMs: [], baliseMetres: [] };

  constructor(
    private readonly limits: Limits,
    private readonly exceeded: (cause: string) => void,
  ) {}

  add(what: Measure, value: number): void {
    this.samples[what].push(value);
    if (value <= this.limits[what]) return;
    const [name, unit] = MEASURES[what];
    this.exceeded(
      `real time was not kept. ${name}: ${rounded(value)} ${unit}, above the limit of ${this.limits[what]} ${unit}`,
    );
  }

  of(what: Measure): Timing | undefined {
    const [name, unit] = MEASURES[what];
    return this.samples[what].length > 0 ? timingOf(name, unit, this.samples[what], this.limits[what]) : undefined;
  }

  all(): Timing[] {
    return (Object.keys(MEASURES) as Measure[]).flatMap((what) => this.of(what) ?? []);
  }
}
