import { decodeTestMessage, toHex, type AdaptorSignal, type TestMessageOf } from '../../language';
import type { ObservedInterface } from '../../record/bench';
import type { Context } from '../context';
import type { Jrs } from '../jrs';

/** In ms: how long SIM-4 may take, a link may be down, and the recorder may be silent (twice its general message's period). */
const ACKNOWLEDGEMENT_MS = 2000;
const LINK_DOWN_MS = 2000;
const RECORDER_SILENT_MS = 10_000;

type SimMessage = TestMessageOf<1 | 2 | 3 | 5>;
type Unstamped<M> = M extends unknown ? Omit<M, 'T_TEST'> : never;

/** Laboratory Scenario Controller (Subset-094 6.4.3): the SIM interface, and the surveillance of the links. */
export class Lsc {
  /** When the unit was powered up. Undefined while it is off. */
  private poweredAt: number | undefined;
  private failed = false;
  private isolated = false;
  private readonly unacknowledged: { message: number; time: number }[] = [];
  private readonly lastUp: Partial<Record<ObservedInterface, number>> = {};
  private logged: readonly ObservedInterface[] = [];

  constructor(
    private readonly lab: Context,
    private readonly jrs: Jrs,
  ) {}

  get powered(): boolean {
    return this.poweredAt !== undefined;
  }

  /** Leaves the unit as the next run expects it. */
  restore(): void {
    if (this.poweredAt !== undefined) this.power(false);
    if (this.failed) this.failSystem(false);
    if (this.isolated) this.isolate(false);
  }

  test(running: boolean): void {
    this.command({ NID_TEST_MESSAGE: 1, M_STARTTEST: running ? 1 : 2 });
    this.lab.ler.log('LSC', { kind: 'status', text: running ? 'The simulation starts.' : 'The simulation stops.' });
  }

  power(on: boolean): void {
    this.poweredAt = on ? (this.poweredAt ?? this.lab.clock.time) : undefined;
    this.lab.ler.log('LSC', { kind: 'power', on });
    this.command({ NID_TEST_MESSAGE: 2, M_POWERUPEVC: on ? 1 : 2 });
  }

  failSystem(on: boolean): void {
    this.failed = on;
    this.command({ NID_TEST_MESSAGE: 3, M_SYSTEMFAILURE: on ? 1 : 2 });
  }

  isolate(on: boolean): void {
    this.isolated = on;
    this.command({ NID_TEST_MESSAGE: 5, M_ISOLATION_CM: on ? 1 : 2 });
  }

  receive({ port, bytes }: AdaptorSignal): void {
    this.lab.ler.log('LSC', { kind: 'adaptor', io: 'O', port, hex: toHex(bytes) });
    const decoded = decodeTestMessage(bytes);
    if (!decoded.ok || decoded.value.NID_TEST_MESSAGE !== 4) {
      throw this.lab.ler.halt('error', `The link ${port} carried ${toHex(bytes)}, which is no SIM-4.`);
    }
    const acknowledged = decoded.value.NID_TEST_MESSAGE_ACK;
    const index = this.unacknowledged.findIndex(({ message }) => message === acknowledged);
    if (index >= 0) this.unacknowledged.splice(index, 1);
  }

  /** 6.4.3.1.2. Which interfaces are alive is logged every second, and upon change. */
  survey(): void {
    const { clock, adaptor, bench, ler } = this.lab;
    const { time } = clock;
    const silent = time - Math.max(this.poweredAt ?? time, this.jrs.lastHeard) > RECORDER_SILENT_MS;
    const up = adaptor.alive();
    const unheard = silent ? ['JRU', ...adaptor.silent()] : adaptor.silent();
    const alive = unheard.length > 0 ? up.filter((name) => !unheard.includes(name)) : up;
    if (time % 1000 === 0 || alive.length !== this.logged.length || alive.some((name) => !this.logged.includes(name))) {
      this.logged = [...alive];
      ler.log('LSC', { kind: 'alive', interfaces: this.logged });
    }

    const [oldest] = this.unacknowledged;
    if (oldest && time - oldest.time >= ACKNOWLEDGEMENT_MS) {
      throw this.lost('SIM', `has not acknowledged SIM-${oldest.message} for ${ACKNOWLEDGEMENT_MS / 1000} s`);
    }
    for (const name of bench.observes) {
      if (up.includes(name)) this.lastUp[name] = time;
      else if (time - (this.lastUp[name] ?? 0) >= LINK_DOWN_MS)
        throw this.lost(name, `has been down for ${LINK_DOWN_MS / 1000} s`);
    }
    // A unit that was made to fail, or was isolated, need not record.
    if (silent && !this.failed && !this.isolated && bench.observes.includes('JRU')) {
      throw this.lost(
        'JRU',
        `has carried no record for more than ${RECORDER_SILENT_MS / 1000} s, though the unit is powered`,
      );
    }
  }

  private lost(link: string, what: string): Error {
    return this.lab.ler.halt('error', `The ${link} link of bench "${this.lab.bench.name}" ${what}.`);
  }

  private command(message: Unstamped<SimMessage>): void {
    const { time } = this.lab.clock;
    // SIM-4 acknowledges messages 1 to 3 only (8.3.3.38).
    if (message.NID_TEST_MESSAGE <= 3) this.unacknowledged.push({ message: message.NID_TEST_MESSAGE, time });
    this.lab.adaptor.transmit('LSC', { ...message, T_TEST: time / 10 });
  }
}
