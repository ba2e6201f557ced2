import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import type { Packet } from '../kernel/language';
import { Profile, type Span } from './profile';
import { separate, signedGradient } from './reading';
import { isLeftBehind } from './track-description';

const NOT_REVOCABLE = 255;

/** 3.11.5.5, 3.11.5.9: whether a revocation or a new TSR with one identity does away with a stored TSR. */
export const supersedes = (id: number, stored: number): boolean => id === stored && id !== NOT_REVOCABLE;

/** Temporary speed restrictions (3.11.5), and their default gradient (3.11.12.5). */
export class TemporaryRestrictions implements OnboardFunction {
  readonly stored = new Profile<Span & Packet<65>>();
  defaultGradient: number | undefined;

  constructor(private readonly kernel: Kernel) {}

  readonly accepts: OnboardFunction['accepts'] = {
    tsr: (information) => {
      const packet = information.content;
      this.revoke(packet.NID_TSR);
      this.stored.remove((tsr) => isLeftBehind(tsr, this.kernel));
      this.stored.add(...separate(information, packet, [packet], () => [packet.D_TSR, packet.L_TSR]).items);
    },
    tsrRevocation: ({ content }) => this.revoke(content.NID_TSR),
    tsrGradient: ({ content }) => {
      this.defaultGradient = signedGradient(content.Q_GDIR, content.G_TSR);
    },
  };

  readonly deletes = {
    tsr: this.stored.clear,
    tsrGradient: (): void => {
      this.defaultGradient = undefined;
    },
  };

  private revoke(id: number): void {
    this.stored.remove(({ NID_TSR }) => this.kernel.rules.supersedesTsr(id, NID_TSR));
  }
}
