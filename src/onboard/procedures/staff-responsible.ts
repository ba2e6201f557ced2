import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import type { NationalValues } from '../kernel/national-values';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';
import { baliseList } from './balise-list';

const INFINITE = 32767;
const STOP = 0;

/** The speed, distance and balise groups that limit Staff Responsible (4.4.11). */
export class StaffResponsible implements OnboardFunction {
  /** Where the distance starts, and what the driver or the RBC has given in place of the national values. */
  private given: { from?: Location; speed?: number; distance?: number } = {};
  private allowed: readonly number[] | undefined;
  /** The group that is being evaluated is on the list. */
  private listed = false;
  private cache: { given: object; national: NationalValues; limits: Kernel['staffResponsible'] } | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    srAuthorisation: (information: Information<'srAuthorisation'>) => {
      const { content } = information;
      this.enter(this.given.speed, content.D_SR === INFINITE ? Infinity : metres(content, content.D_SR));
      this.allowed = baliseList(information, 63);
    },
    // 4.6.3 [54]; 6.6.2.2.2 for version 1.
    stopIfInSr: ({ content }: Information<'stopIfInSr'>) => {
      const { override, majorVersion } = this.unit;
      if (content.Q_SRSTOP !== STOP) return;
      override.forgetFormerEoa();
      if (!this.listed || majorVersion === 1 || override.active) override.stop(54, 'SR stop order');
    },
  };

  readonly deletes = {
    srAuthority: () => {
      this.given = {};
      this.allowed = undefined;
    },
  };

  get limits(): Kernel['staffResponsible'] {
    const { given } = this;
    const { national } = this.unit;
    if (this.cache?.given !== given || this.cache.national !== national) {
      const { from, speed = national.V_NVSTFF, distance = national.D_NVSTFF } = given;
      this.cache = { given, national, limits: { speed, end: distance < Infinity ? from?.plus(distance) : undefined } };
    }
    return this.cache.limits;
  }

  /** 4.4.11.1.3.1 b. */
  enter(speed: number | undefined, distance: number | undefined): void {
    const { position } = this.unit;
    this.given = { from: position.locate(position.front), speed, distance };
  }

  /** 4.4.11.1.6.5. */
  restart(): void {
    this.enter(undefined, undefined);
  }

  /** 4.4.11.1.3 c. */
  checkGroup(id: number): void {
    this.listed = this.allowed?.includes(id) ?? false;
    if (this.unit.mode === 'SR' && this.allowed && !this.listed) this.unit.override.stop(36, 'SR stop order');
  }

  /** 4.4.11.1.3.1 a. */
  modeEntered(): void {
    if (this.unit.mode === 'SR' && this.given.distance === undefined) this.restart();
  }

  cycle(): void {
    const { unit } = this;
    if (unit.mode !== 'SR' || unit.overrideActive) return;
    if (unit.position.front > (this.limits.end?.at ?? Infinity)) unit.trip(42, 'SR distance exceeded');
  }
}
