import type { SystemVersion, TrainMessage } from '../../language';
import { carriesTrainData } from './answers';
import { UNKNOWN_LRBG, UNKNOWN_TIME, type DependentValues } from './messages';

/** By how many ticks of 10 ms stamps stay behind the unit's clock, which they must never lead (SRS 3.16.3.2.2). */
const MARGIN = 5;

/** What one RBC has learnt from the unit's messages in one session. */
export class TrainKnowledge {
  private lrbg = UNKNOWN_LRBG;
  private heard: { T_TRAIN: number; time: number } | undefined;
  private lastStamp: number | undefined;
  /** The stamps of the messages that can be answered, latest last. */
  private readonly stamps = new Map<number, number>();

  get knowsClock(): boolean {
    return this.heard !== undefined;
  }

  learn(message: TrainMessage<SystemVersion>, time: number): void {
    const { NID_MESSAGE, T_TRAIN } = message;
    this.heard = { T_TRAIN, time };
    for (const packet of message.packets) if ('NID_LRBG' in packet) this.lrbg = packet.NID_LRBG;
    if (NID_MESSAGE === 157 && !carriesTrainData(message)) return;
    this.stamps.delete(NID_MESSAGE);
    this.stamps.set(NID_MESSAGE, T_TRAIN);
  }

  /** The values for a message that is sent now. Stamps rise strictly (3.16.3.3.2), and wrap round with the unit's clock. */
  next(time: number): DependentValues {
    let T_TRAIN = UNKNOWN_TIME;
    if (this.heard) {
      const estimate = (this.heard.T_TRAIN + Math.max(0, (time - this.heard.time) / 10 - MARGIN)) % UNKNOWN_TIME;
      const last = this.lastStamp;
      T_TRAIN = last === undefined || ((estimate - last) | 0) > 0 ? estimate : (last + 1) % UNKNOWN_TIME;
      this.lastStamp = T_TRAIN;
    }
    const stampOf = (messages: readonly number[]): number =>
      [...this.stamps].findLast(([number]) => messages.includes(number))?.[1] ?? UNKNOWN_TIME;
    return { T_TRAIN, NID_LRBG: this.lrbg, stampOf };
  }
}
