import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import { Profile, type Span } from './profile';

/** The signalling related speed restriction (3.11.6). Its value zero is a trip order, which the modes handle. */
export class SignallingSpeed implements OnboardFunction {
  readonly stored = new Profile<Span & { speed: number }>();

  constructor(private readonly kernel: Kernel) {}

  readonly accepts: OnboardFunction['accepts'] = {
    signallingSpeed: (information) => {
      const speed = 5 * information.content.V_MAIN;
      if (speed === 0) return;
      const start = information.at(information.infill ? 0 : -Infinity);
      this.stored.replace({ from: start, items: [{ start, end: information.at(Infinity), speed }] });
    },
    // 3.11.6.3.1
    movementAuthority: ({ content }) => {
      if (content.NID_PACKET === 15) this.stored.clear();
    },
  };

  readonly deletes = { signallingSpeed: this.stored.clear };

  deleteBeyond(at: number): void {
    this.stored.cut(this.kernel.position.locate(at));
  }
}
