import type { Level, Mode } from '../../language';
import type { StoredData } from '../tables/deletion';
import type { OnboardFunction, Situation } from './function';
import type { Information } from './information';

/** Passes events on to the functions that take them. The supervision is told first, and runs its cycle last. */
export class Functions {
  private readonly all: readonly OnboardFunction[];
  private readonly cyclicProcedures: readonly OnboardFunction[];

  constructor(
    private readonly supervision: readonly OnboardFunction[],
    procedures: readonly OnboardFunction[],
  ) {
    this.all = [...supervision, ...procedures];
    this.cyclicProcedures = procedures.filter((each) => 'cycle' in each);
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
    for (const each of this.cyclicProcedures) each.cycle?.();
  }

  runSupervision(): void {
    for (const each of this.supervision) each.cycle?.();
  }
}
