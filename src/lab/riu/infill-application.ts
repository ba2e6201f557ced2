import type { PrimitiveFromUnit, RadioSignal, SystemVersion, TrainMessage } from '../../language';
import type { Context } from '../context';
import { SafeApplication } from '../rms/application';
import type { RbcMessage } from '../rms/messages';

/** Subset-094 names no infill unit. This one is in the region of its first two RBCs. */
const IDENTITY = { id: (352 << 14) | 1717, phone: '003521717' };
const ENTER = 0;

/** What is sent for one main signal, and every how many ms. */
export interface Infill {
  message: RbcMessage;
  period: number;
}

/** A radio infill unit's safe application: it repeats a main signal's infill while the train is in its area (SRS 3.9.3.12). */
export class InfillApplication extends SafeApplication {
  /** By the identity of the main signal's balise group. */
  readonly infills = new Map<number, Infill>();
  /** The main signal whose area the train has entered. */
  private serving: number | undefined;
  private sentAt = -Infinity;

  constructor(private readonly context: Context) {
    super(context, { ...IDENTITY, version: context.bench.unit.systemVersion });
  }

  override receive(signal: RadioSignal<PrimitiveFromUnit>): TrainMessage<SystemVersion> | undefined {
    const message = super.receive(signal);
    if (message?.NID_MESSAGE === 155 || message?.NID_MESSAGE === 156) this.serving = undefined;
    if (message?.NID_MESSAGE !== 153) return message;
    const mainSignal = (message.NID_C << 14) | message.NID_BG;
    if (message.Q_INFILL === ENTER) [this.serving, this.sentAt] = [mainSignal, -Infinity];
    // SRS 3.9.3.13.
    else if (mainSignal === this.serving) this.serving = undefined;
    return message;
  }

  override cycle(): void {
    super.cycle();
    const infill = this.serving === undefined ? undefined : this.infills.get(this.serving);
    const { time } = this.context.clock;
    if (!infill || this.connection !== 'up' || !this.session || time - this.sentAt < infill.period) return;
    this.sentAt = time;
    this.send(infill.message, 'SA-DATA.Indication');
  }

  /** A change goes out in the same cycle. */
  set(mainSignal: number, infill: Infill): void {
    this.infills.set(mainSignal, infill);
    if (mainSignal === this.serving) this.sentAt = -Infinity;
  }
}
