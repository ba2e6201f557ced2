import type { Field } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { Unit } from '../kernel/unit';

const DAY = 86_400_000;
const MARKER_PACKETS: readonly unknown[] = [0, 200];

export interface Cover {
  readonly NID_VBCMK: number;
  readonly NID_C: number;
}

/** Virtual balise covers (3.15.9). They outlast a power-off. */
export class Covers implements OnboardFunction {
  private covers: (Cover & { until: number })[] = [];

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    coverOrder: ({ content }: Information<'coverOrder'>) =>
      content.Q_VBCO === 1 ? this.set(content, content.T_VBC) : this.remove(content),
  };

  get stored(): readonly Cover[] {
    return this.covers.filter(({ until }) => until > this.unit.time);
  }

  set(cover: Cover, days: number): void {
    this.remove(cover);
    this.covers.push({ NID_VBCMK: cover.NID_VBCMK, NID_C: cover.NID_C, until: this.unit.time + days * DAY });
  }

  remove({ NID_VBCMK, NID_C }: Cover): void {
    this.covers = this.covers.filter((cover) => cover.NID_VBCMK !== NID_VBCMK || cover.NID_C !== NID_C);
  }

  /** Whether a telegram is covered, given the variables that follow its header: a marker comes first (8.4.2.3). */
  hide(country: number, variables: readonly Field[]): boolean {
    if (!MARKER_PACKETS.includes(variables[0]?.[1])) return false;
    const marker = variables.find(([name]) => name === 'NID_VBCMK')?.[1];
    return this.stored.some((cover) => cover.NID_C === country && cover.NID_VBCMK === marker);
  }

  /** 3.15.9.5 d. */
  checkCountry(country: number): void {
    this.covers = this.covers.filter(({ NID_C }) => NID_C === country);
  }
}
