import { LEVEL_ACKNOWLEDGEMENT_SYMBOLS } from '../../language';
import type { Request } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';
import type { LevelChoice } from './levels';

const REASON = 'level not acknowledged';

/** The driver's acknowledgement of a level transition (5.10.4). */
export class LevelAcknowledgement {
  /** The driver has been asked about the coming transition, and is not asked twice (A.3.5.1). */
  private asked = false;
  private request: Request | undefined;
  private transitionAt: number | undefined;

  constructor(private readonly unit: Unit) {}

  get waiting(): boolean {
    return this.request !== undefined;
  }

  ask({ level }: LevelChoice): void {
    const { unit } = this;
    if (this.asked || unit.mode === 'NL' || unit.mode === 'SL') return;
    if (unit.levels.status !== 'valid' || !unit.rules.needsAcknowledgement(unit.level, level)) return;
    this.end();
    this.asked = true;
    this.request = { what: level, symbol: LEVEL_ACKNOWLEDGEMENT_SYMBOLS[level], acknowledged: () => this.end() };
    unit.dmi.ask(this.request);
  }

  /** At the transition. */
  startTimer(): void {
    this.asked = false;
    if (this.request) this.transitionAt ??= this.unit.time;
  }

  supervise(): void {
    const { unit, transitionAt } = this;
    if (transitionAt === undefined || unit.since(transitionAt) < unit.rules.levelAcknowledgementTime) return;
    unit.brakes.demand(REASON, { service: true });
  }

  /** The transition that was announced will not be made. */
  withdraw(): void {
    if (this.asked) this.end();
    this.asked = false;
  }

  end(): void {
    if (this.request) this.unit.dmi.withdraw(this.request);
    this.request = this.transitionAt = undefined;
    this.unit.brakes.release(REASON);
  }
}
