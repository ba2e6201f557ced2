import type { Mode } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { TripCondition } from '../kernel/kernel';
import type { StatusText } from '../kernel/status-texts';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';

interface Activation {
  readonly time: number;
  readonly reading: number;
  /** The end of the SR distance that applied before. */
  readonly srEnd: Location | undefined;
  /** Selected in level NTC, where alone it stays on the DMI (5.8.3.7.2). */
  readonly inNtc: boolean;
  /** It has met an end condition, but covers the rest of that message (A.3.5.2.2). */
  spent: boolean;
}

/** Override (5.8). */
export class Override implements OnboardFunction {
  private activation: Activation | undefined;
  private formerEoa: Location | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    // 5.8.4.1 e, f.
    movementAuthority: () => this.spend(),
    // 4.6.3 [18], [67].
    signallingSpeed: ({ content }: Information<'signallingSpeed'>) => {
      const { unit } = this;
      if (content.V_MAIN > 0 || this.active) return;
      unit.trip(unit.mode === 'UN' || unit.mode === 'SN' ? 67 : 18, 'Unauthorized passing of EOA / LOA');
    },
  };

  get active(): boolean {
    return this.activation !== undefined;
  }

  get shown(): boolean {
    return this.activation !== undefined && (this.activation.inNtc || this.unit.level !== 'LNTC');
  }

  /** 5.8.3. */
  select(): void {
    const { unit } = this;
    const { mode, position } = unit;
    if (unit.isActive('authority')) this.formerEoa = unit.supervision.endOfAuthority;
    if (mode === 'SB' || mode === 'PT') this.formerEoa = position.locate(position.front);
    const srEnd = mode === 'SR' ? unit.sr.limits.end : undefined;
    this.activation = { time: unit.time, reading: position.reading, srEnd, inNtc: unit.level === 'LNTC', spent: false };
    unit.sr.restart();
    unit.modes.note('Override selected');
    unit.dialogue.show();
  }

  /** A balise group tells the train to stop: that trips it, or uses up the override (5.8.4.1 d, g). */
  stop(condition: TripCondition, reason: StatusText): void {
    if (this.active) this.spend();
    else this.unit.trip(condition, reason);
  }

  /** 5.8.3.1.3 a. */
  forgetFormerEoa(): void {
    this.formerEoa = undefined;
  }

  cycle(): void {
    const { unit, activation, formerEoa } = this;
    const { position } = unit;
    if (formerEoa && position.minAntenna(formerEoa) > formerEoa.at) {
      this.formerEoa = undefined;
      this.stop(43, 'Unauthorized passing of EOA / LOA');
    }
    if (!activation) return;
    const { time, distance } = unit.rules.overrideLimits(unit.national);
    const ranOut = unit.since(activation.time) >= time || Math.abs(position.reading - activation.reading) > distance;
    if (ranOut || activation.spent || position.front > (activation.srEnd?.at ?? Infinity)) this.activation = undefined;
  }

  /** 5.8.3.1.3 b, 5.8.4.1 i. */
  modeEntered(from: Mode): void {
    const { unit } = this;
    if (from === 'SR' || unit.mode !== 'SR') this.formerEoa = undefined;
    if (unit.mode === 'SH' || !unit.isActive('override')) this.activation = undefined;
  }

  /** 5.8.4.1.1: in UN and SN, only time and distance end it. */
  private spend(): void {
    if (this.activation && this.unit.mode !== 'UN' && this.unit.mode !== 'SN') this.activation.spent = true;
  }
}
