import type { OnboardFunction, Situation } from '../kernel/function';
import type { Information } from '../kernel/information';
import { countryOf, identity, type Packet } from '../kernel/language';
import type { Unit } from '../kernel/unit';

/** The bits of Q_MARQSTREASON. */
const REASONS = { start: 1, perturbation: 2, timer: 4, trackDeleted: 8, trackFree: 16 };
const NO_REPETITION = 255;
const NO_T_MAR = 255;
const NO_T_TIMEOUTRQST = 1023;

/** MA requests (3.8.2). */
export class MaRequests implements OnboardFunction {
  private parameters: Packet<57> | undefined;
  /** The reasons that stand until an MA comes. */
  private standing = 0;
  /** The reasons that have been sent, and when. */
  private sent = 0;
  private sentAt = 0;
  /** NID_LTRBG. */
  private transitionGroup = 0;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    maRequestParameters: ({ content }: Information<'maRequestParameters'>) => void (this.parameters = content),
    movementAuthority: ({ radio }: Information<'movementAuthority'>) => void (radio && (this.standing = 0)),
    srAuthorisation: () => void (this.standing &= ~REASONS.start),
    freeUpToTransition: ({ content, group }: Information<'freeUpToTransition'>) => {
      this.transitionGroup = identity(content.NID_C ?? countryOf(group?.id ?? 0), content.NID_BG);
      if (this.unit.sessions.supervising) this.raise(REASONS.trackFree);
    },
  };

  readonly deletes = { maRequestParameters: () => void (this.parameters = undefined) };

  /** The driver has selected Start, and the RBC has not answered. */
  get startPending(): boolean {
    return (this.standing & REASONS.start) !== 0;
  }

  start(): void {
    this.raise(REASONS.start);
  }

  /** 3.8.2.7.3. */
  deleteBeyond(_at: number, situation: Situation): void {
    if (!'abf'.includes(situation) && this.unit.radioLevel) this.raise(REASONS.trackDeleted);
  }

  modeEntered(): void {
    this.standing &= ~REASONS.start;
  }

  cycle(): void {
    const { unit, parameters } = this;
    const session = unit.sessions.supervising;
    if (!session) {
      this.standing = this.sent = 0;
      return;
    }
    if (this.standing) this.standing &= this.possibleReasons();
    const reasons = this.standing | this.timedReasons();
    const period = parameters?.T_CYCRQST ?? unit.rules.maRequestCycle;
    const repeats = !(parameters && period === NO_REPETITION) && unit.since(this.sentAt) >= period;
    const isNew = (reasons & ~this.sent) !== 0;
    this.sent = reasons;
    if (reasons === 0 || !(isNew || repeats)) return;
    this.sentAt = unit.time;
    const packets = reasons & REASONS.trackFree ? [{ NID_PACKET: 9 as const, NID_LTRBG: this.transitionGroup }] : [];
    session.queue.push({ NID_MESSAGE: 132, Q_MARQSTREASON: reasons, packets });
  }

  private raise(reason: number): void {
    this.standing |= reason;
    this.sent &= ~reason;
  }

  /** 4.5.2. The MA that ends the wait at a level border is still in the transition buffer. */
  private possibleReasons(): number {
    const { unit } = this;
    const announced = !unit.radioLevel && unit.levels.order !== undefined && !unit.intake.buffersRadioAuthority;
    return (
      (unit.radioLevel && unit.isActive('requestMaAtStart') ? REASONS.start : 0) |
      (unit.radioLevel && unit.isActive('requestMaCyclically') ? REASONS.trackDeleted : 0) |
      (announced && unit.isActive('requestMaWhenTrackFree') ? REASONS.trackFree : 0)
    );
  }

  /** 3.8.2.3. */
  private timedReasons(): number {
    const { unit, parameters } = this;
    if (!parameters || !unit.radioLevel || !unit.isActive('requestMaCyclically')) return 0;
    const { T_MAR, T_TIMEOUTRQST } = parameters;
    return (
      (T_MAR !== NO_T_MAR && unit.supervision.nearsPerturbation(T_MAR) ? REASONS.perturbation : 0) |
      (T_TIMEOUTRQST !== NO_T_TIMEOUTRQST && unit.supervision.nearsTimeout(T_TIMEOUTRQST) ? REASONS.timer : 0)
    );
  }
}
