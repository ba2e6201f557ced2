import type { Level, Mode } from '../../language';
import type { StoredData } from '../tables/deletion';
import type { OnboardFunction, Situation } from './function';
import type { Information } from './information';

const cyclesOf = (functions: readonly OnboardFunction[]): (() => void)[] =>
  functions.flatMap((each) => each.cycle?.bind(each) ?? []);

/** Passes events on to the functions that take them. The supervision is told first, and runs its cycle last. */
export class Functions {
  private readonly all: readonly OnboardFunction[];
  private readonly supervisionCycles: readonly (() => void)[];
  private readonly procedureCycles: readonly (() => void)[];

  constructor(supervision: readonly OnboardFunction[], procedures: readonly OnboardFunction[]) {
    this.all = [...supervision, ...procedures];
    this.supervisionCycles = cyclesOf(supervision);
    this.procedureCycles = cyclesOf(procedures);
  }

  accept(information: Information): void {
    for (const { accepts } of this.all) {
      (accepts?.[information.kind] as ((information: Information) => void) | undefined)?.(information);
    }
  }

  delete(data: Iterable<StoredData>): void {
    for (const kind of data) for (const { deletes } of this.all) deletes?.[kind]?.();
  }

  deleteBeyond(at: number, situation: Situation): void {
    for (const each of this.all) each.deleteBeyond?.(at, situation);
  }

  modeEntered(from: Mode): void {
    for (const each of this.all) each.modeEntered?.(from);
  }

  levelEntered(from: Level): void {
    for (const each of this.all) each.levelEntered?.(from);
  }

  runProcedures(): void {
    for (const cycle of this.procedureCycles) cycle();
  }

  runSupervision(): void {
    for (const cycle of this.supervisionCycles) cycle();
  }
}
