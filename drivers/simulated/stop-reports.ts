import { encodeTestMessage, type SignalFromUnit } from '../../src/language';
import type { UnitInterface } from '../../src/record';

/** TIU-5 has no state to repeat. This says that the current is not restricted (SRS 7.5.1.62.1). */
const NOTHING_NEW = { NID_TEST_MESSAGE: 52, M_CURRENT: 1023, D_TEST_TO_START: 0 } as const;

/** What the adaptor sends on the interfaces of `reportsAtStop`: the last message of each, once more. */
export class StopReports {
  private readonly last = new Map<UnitInterface, SignalFromUnit>([
    ['TIU-5', { port: 'TIU-5', bytes: encodeTestMessage(NOTHING_NEW) }],
  ]);

  constructor(private readonly ports: readonly UnitInterface[]) {}

  note(signal: SignalFromUnit): void {
    if (signal.port !== 'TIU-5') this.last.set(signal.port, signal);
  }

  all(): SignalFromUnit[] {
    return this.ports.flatMap((port) => this.last.get(port) ?? []);
  }
}
