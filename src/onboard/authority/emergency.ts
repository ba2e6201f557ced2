import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import { ROUNDING } from '../profiles/profile';
import type { Authority } from './authority';

/** Q_EMERGENCYSTOP. */
const ANSWERS = { shortened: 0, unchanged: 1, unconditional: 2, rejected: 3 } as const;

/** Emergency stops and their revocation (3.10). */
export class EmergencyStops implements OnboardFunction {
  /** By NID_EM. */
  private readonly accepted = new Map<number, 'conditional' | 'unconditional'>();

  constructor(
    private readonly kernel: Kernel,
    private readonly authority: Authority,
  ) {}

  get strongest(): 'conditional' | 'unconditional' | undefined {
    if (this.accepted.size === 0) return undefined;
    return [...this.accepted.values()].includes('unconditional') ? 'unconditional' : 'conditional';
  }

  readonly accepts: OnboardFunction['accepts'] = {
    conditionalStop: (information) => {
      const { content } = information;
      const stop = information.at(metres(content, content.D_EMERGENCYSTOP));
      if (this.kernel.rules.hasPassedStop(this.kernel.position, stop)) return this.answer(information, 'rejected');
      const shortens = stop.at <= (this.authority.current?.end.at ?? -Infinity) + ROUNDING;
      this.accepted.set(content.NID_EM, 'conditional');
      this.kernel.deleteBeyond(stop.at, 'a');
      this.answer(information, shortens ? 'shortened' : 'unchanged');
    },
    unconditionalStop: (information) => {
      this.accepted.set(information.content.NID_EM, 'unconditional');
      this.kernel.trip(20, 'Emergency stop');
      this.answer(information, 'unconditional');
    },
    stopRevocation: ({ content }) => void this.accepted.delete(content.NID_EM),
  };

  readonly deletes = { emergencyStops: (): void => this.accepted.clear() };

  private answer(
    { radio, content }: Information<'conditionalStop' | 'unconditionalStop'>,
    outcome: keyof typeof ANSWERS,
  ): void {
    const Q_EMERGENCYSTOP = ANSWERS[outcome];
    if (radio) this.kernel.answer(radio.rbc, { NID_MESSAGE: 147, NID_EM: content.NID_EM, Q_EMERGENCYSTOP });
  }
}
