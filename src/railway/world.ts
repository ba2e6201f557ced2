import type { UnitLink } from '../lab';
import type { Clock } from '../lab/clock';
import type { Ler } from '../lab/ler';
import type { SignalToTrackside } from '../language/traffic';
import type { BenchFacts, LabModule, RailwayEvent, StimulusKind, UnitFacts } from '../record';
import type { Layout, PointsPosition, Regions } from '../site';
import type { Vehicle } from './vehicle';

/** What the trains and the equipment of one site share. */
export interface World {
  readonly layout: Layout;
  readonly regions: Regions;
  readonly clock: Clock;
  readonly ler: Ler;
  readonly seed: number;
  /** What each train's on-board is, but for its identity and its accuracy. */
  readonly onboardBench: BenchFacts;
  onboard(unit: UnitFacts): UnitLink;
  /** The trains that are on the track. */
  readonly vehicles: Set<Vehicle>;
  readonly points: Map<string, PointsPosition>;
  /** The dynamic radio holes that are there now. */
  readonly activeHoles: Set<string>;
  /** Logs a signal, and gives it to the trackside. */
  send(signal: SignalToTrackside): void;
}

export function note({ ler }: World, module: LabModule, event: RailwayEvent): void {
  ler.log(module, { kind: 'railway', event });
}

/** Does something as one stimulus of the run. */
export async function stimulus<T>(
  { ler }: World,
  kind: StimulusKind,
  description: string,
  act: () => T | Promise<T>,
): Promise<T> {
  const cue = ler.declare('LSC', kind, description);
  ler.begin(cue);
  const result = await act();
  ler.finish(cue);
  return result;
}

export async function nextCycle({ clock }: World): Promise<void> {
  await clock.runUntil(() => false, 1);
}
