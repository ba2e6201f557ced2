import { MODE_ACKNOWLEDGEMENT_SYMBOLS, type Mode } from '../../language';
import type { Request, TripCondition } from '../kernel/kernel';
import type { StatusText } from '../kernel/status-texts';
import type { Unit } from '../kernel/unit';
import type { StoredData } from '../tables/deletion';
import { CONDITIONS, type Happening, type RequestedMode } from './conditions';

/** One event leads through no more modes than this, as from NP by SB to SL. */
const MOST_STEPS = 4;
const NO_MA_AT_TRANSITION = 39;

interface Exit {
  to: Mode;
  condition: number;
  test: (typeof CONDITIONS)[number];
}

/** The ways out of the current mode, in the order of their priority. */
function exitsOf({ rules, mode }: Unit): Exit[] {
  return (rules.transitions[mode] ?? []).flatMap(([to, ...conditions]) =>
    conditions.map((condition) => ({ to, condition, test: CONDITIONS[condition] })),
  );
}

/** Makes the transitions of 4.6. */
export class Modes {
  /** The condition of 4.6.3 by which the current mode was entered. */
  enteredBy = 0;
  private readonly happenings = new Set<Happening>();
  private readonly trips = new Map<number, StatusText>();
  private exits: { from?: Mode; all: readonly Exit[] } = { all: [] };

  constructor(private readonly unit: Unit) {}

  /** Holds until the modes are next settled. */
  note(happening: Happening): void {
    this.happenings.add(happening);
  }

  happened(happening: Happening): boolean {
    return this.happenings.size > 0 && this.happenings.has(happening);
  }

  trip(condition: TripCondition, reason: StatusText): void {
    this.trips.set(condition, reason);
  }

  /** A request to acknowledge a mode. */
  request(mode: RequestedMode): Request {
    return {
      what: mode,
      symbol: MODE_ACKNOWLEDGEMENT_SYMBOLS[mode],
      acknowledged: () => this.note(`${mode} acknowledged`),
    };
  }

  /** Makes the transitions that are due. */
  settle(): void {
    for (let step = 0; step < MOST_STEPS; step++) {
      const changed = this.step();
      this.unit.recorder.recordState();
      if (!changed) return;
    }
  }

  private step(): boolean {
    const { unit, trips } = this;
    if (this.exits.from !== unit.mode) this.exits = { from: unit.mode, all: exitsOf(unit) };
    for (const { to, condition, test } of this.exits.all) {
      if (!(test ? test(unit) : trips.size > 0 && trips.has(condition))) continue;
      this.enter(to, condition);
      return true;
    }
    this.forget();
    return false;
  }

  private enter(mode: Mode, condition: number): void {
    const { unit } = this;
    const from = unit.mode;
    const reason = condition === NO_MA_AT_TRANSITION ? 'No MA received at level transition' : this.trips.get(condition);
    this.forget();
    unit.mode = mode;
    this.enteredBy = condition;
    // 4.4.13.1.3, 4.4.14.1.2.1.
    if (mode !== 'PT') unit.dmi.showTripReason(reason);
    const { deletion } = unit.rules;
    unit.functions.delete((Object.keys(deletion) as StoredData[]).filter((data) => deletion[data].has(mode)));
    unit.functions.modeEntered(from);
    if (unit.working) return;
    unit.brakes.releaseAll();
    unit.dmi.clear();
  }

  private forget(): void {
    if (this.happenings.size > 0) this.happenings.clear();
    if (this.trips.size > 0) this.trips.clear();
  }
}
