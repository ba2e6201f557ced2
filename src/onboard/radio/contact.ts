import type { Level } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import { UNKNOWN_IDENTITY } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { RADIO_ERRORS, reportRadioError } from './inbox';

const REASON = 'no contact';

/** The supervision of the safe radio connection, by T_NVCONTACT (3.16.3.4). */
export class Contact implements OnboardFunction {
  /** The time of the last consistent message, or of the event that stands in for one. */
  private lastContact = 0;
  private lastStamp: number | undefined;
  private expiredAt: number | undefined;
  private reconnected = false;

  constructor(private readonly unit: Unit) {}

  /** 3.16.3.4.1.1. */
  levelEntered(from: Level): void {
    if (from !== 'L2' && from !== 'L3' && !this.unit.sessions.supervising) this.renew(this.unit.time);
  }

  cycle(): void {
    const { unit } = this;
    const stamp = unit.sessions.with(unit.sessions.supervisingId)?.lastStamp;
    if (stamp !== undefined && stamp !== this.lastStamp) this.renew(Math.min(stamp * 10, unit.time));
    this.lastStamp = stamp;
    if (!unit.radioLevel || !unit.isActive('radioSupervision')) {
      this.expiredAt = undefined;
    } else if (unit.supervision.inRadioHole) {
      // 3.16.3.4.1.3.
      this.lastContact = unit.time;
    } else if (this.expiredAt === undefined) {
      if (unit.since(this.lastContact) > unit.rules.contactTime(unit.national)) this.react();
    } else if (!this.reconnected && unit.since(this.expiredAt) >= unit.rules.reconnectionDelay) {
      // 3.16.3.4.3.
      this.reconnected = true;
      unit.sessions.supervising?.release();
    }
  }

  /** 3.14.1.7. */
  private renew(time: number): void {
    this.lastContact = time;
    this.expiredAt = undefined;
    this.unit.interventions.cancel(REASON);
  }

  private react(): void {
    const { unit } = this;
    this.expiredAt = unit.time;
    this.reconnected = false;
    reportRadioError(unit, unit.sessions.supervisingId ?? UNKNOWN_IDENTITY, RADIO_ERRORS.connection);
    if (unit.national.M_NVCONTACT === 'trip') unit.trip(41, 'Communication error');
    if (unit.national.M_NVCONTACT !== 'service brake') return;
    const afterwards = (): void => unit.deleteBeyond(unit.position.maxFront(), 'i');
    unit.interventions.start(REASON, { text: 'Communication error', afterwards });
  }
}
