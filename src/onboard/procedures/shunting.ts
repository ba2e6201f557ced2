import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { Unit } from '../kernel/unit';
import type { Session } from '../radio/session';
import { baliseList } from './balise-list';

const STOP = 0;

/** Shunting at the driver's wish (5.6), the limits of a shunting area (4.4.8), and passive shunting (4.4.20). */
export class Shunting implements OnboardFunction {
  continueOnDeskClosure = false;
  stopOnDeskOpening = false;
  private allowed: readonly number[] | undefined;
  /** The session in which the RBC has been asked. */
  private asked: Session | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    // 3.12.4.4.
    movementAuthority: (information: Information) => void (this.allowed = baliseList(information, 49)),
    shortening: (information: Information) => void (this.allowed = baliseList(information, 49) ?? this.allowed),
    shuntingAuthorised: (information: Information) => {
      if (!this.waiting) return;
      this.stopAsking();
      this.allowed = baliseList(information, 49);
      this.unit.modes.note('shunting granted');
    },
    shuntingRefused: () => {
      if (this.waiting) this.unit.dmi.notify('SH refused', Infinity);
      this.stopAsking();
    },
    dangerForShunting: ({ content }: Information<'dangerForShunting'>) => {
      if (content.Q_ASPECT === STOP) this.unit.override.stop(49, 'SH stop order');
    },
    stopShunting: () => void (this.stopOnDeskOpening = true),
  };

  readonly deletes = {
    shuntingBalises: () => void (this.allowed = undefined),
    stopShunting: () => void (this.stopOnDeskOpening = false),
  };

  get waiting(): boolean {
    return this.asked?.state === 'established';
  }

  deleteBeyond(): void {
    if (this.unit.mode !== 'SH') this.allowed = undefined;
  }

  select(): void {
    const { unit } = this;
    const session = unit.sessions.supervising;
    if (!unit.radioLevel || !session) {
      this.allowed = undefined;
      return unit.modes.note('Shunting selected');
    }
    this.asked = session;
    // 5.6.4.1.
    const giveUp = (): void => {
      unit.dmi.notify('SH request failed', Infinity);
      session.terminate();
    };
    session.sendUntil('shunting answer', () => session.queue.push({ NID_MESSAGE: 130 }), giveUp);
  }

  /** 4.4.8.1.1 b. */
  checkGroup(id: number): void {
    if (this.unit.mode === 'SH' && this.allowed?.includes(id) === false) this.unit.override.stop(52, 'SH stop order');
  }

  modeEntered(): void {
    // 4.4.20.1.7.
    this.continueOnDeskClosure = false;
    this.stopAsking();
  }

  private stopAsking(): void {
    this.asked?.replied('shunting answer');
    this.asked = undefined;
  }
}
