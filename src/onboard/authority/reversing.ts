import type { OnboardFunction } from '../kernel/function';
import { metres } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import type { Location } from '../position/location';
import { Profile, type Span } from '../profiles/profile';

/** The reversing area and its supervision information (3.15.4). */
export class Reversing implements OnboardFunction {
  private readonly area = new Profile<Span>();
  /** The end of the area as it was received (3.15.4.2.1). */
  private reference: Location | undefined;
  private supervision: { distance: number; speed: number } | undefined;

  constructor(private readonly kernel: Kernel) {}

  readonly accepts: OnboardFunction['accepts'] = {
    reversingArea: (information) => {
      const packet = information.content;
      const start = information.at(metres(packet, packet.D_STARTREVERSE));
      this.reference = start.plus(metres(packet, packet.L_REVERSEAREA));
      this.area.items = [{ start, end: this.reference }];
    },
    reversingSupervision: ({ content }) => {
      const distance = content.D_REVERSE === 32767 ? Infinity : metres(content, content.D_REVERSE);
      this.supervision = { distance, speed: 5 * content.V_REVERSE };
    },
  };

  readonly deletes = {
    reversingArea: (): void => {
      this.area.clear();
      this.reference = undefined;
    },
    reversingSupervision: (): void => {
      this.supervision = undefined;
    },
  };

  deleteBeyond(at: number): void {
    this.area.cut(this.kernel.position.locate(at));
  }

  get isPermitted(): boolean {
    const { front } = this.kernel.position;
    return (
      this.supervision !== undefined && this.area.items.some(({ start, end }) => start.at <= front && front <= end.at)
    );
  }

  /** km/h. */
  get speed(): number {
    return this.supervision?.speed ?? 0;
  }

  /** How far the train may still reverse. Below zero, the distance is overpassed. */
  get remaining(): number {
    if (!this.reference || !this.supervision) return 0;
    return this.kernel.position.front - (this.reference.at - this.supervision.distance);
  }
}
