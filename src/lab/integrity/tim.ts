import type { Context } from '../context';
import type { Tis } from '../tis/tis';
import type { Tms } from '../tms/tms';
import { round } from '../units';

export const MONITOR_FAULTS = ['none', 'failed', 'no-information', 'silent', 'always-confirms', 'false-alarm'] as const;

export interface MonitorSettings {
  /** The seconds that the monitor takes to know of a moment (T_delay). Default 0.5. */
  delay: number;
  /** The seconds between its messages. It also sends one upon change. Default 0.5. */
  period: number;
  fault: (typeof MONITOR_FAULTS)[number];
  /** The driver's switch. */
  override: boolean;
  /** With false, only the integrity input of Subset-094 is set, for an adaptor that knows no other. Default true. */
  timeStamps: boolean;
}

export const DEFAULT_MONITOR: MonitorSettings = {
  delay: 0.5,
  period: 0.5,
  fault: 'none',
  override: false,
  timeStamps: true,
};

const MESSAGE = 200;
const Q_INT = { confirmed: 0, broken: 1, failed: 2, none: 3 };
const FORCED: Partial<Record<MonitorSettings['fault'], number>> = {
  failed: Q_INT.failed,
  'no-information': Q_INT.none,
  'always-confirms': Q_INT.confirmed,
  'false-alarm': Q_INT.broken,
};

/** The train's couplings, and the train integrity monitor that watches them. */
export class Tim {
  /** Undefined while no monitor is fitted. */
  monitor: MonitorSettings | undefined;
  /** While the train is broken: the length of its front part, and where its rear end stands. */
  broken: { kept: number; rear: number } | undefined;
  /** Whether the true length goes into the log. */
  logged = false;
  private readonly changes: { time: number; whole: boolean }[] = [];
  private lastLogged: { length: number; rear?: number } | undefined;
  private sent = { time: -Infinity, Q_INT: -1, override: false };

  constructor(
    private readonly lab: Context,
    private readonly tms: Tms,
    private readonly tis: Tis,
  ) {}

  /** The rear part stops where it is. */
  split(kept: number): void {
    const { bench, settings } = this.lab;
    const { location } = this.tms;
    // A unit takes its antenna to lie as far from either cab.
    const facesDown = this.tis.inputs.cab === 'B';
    const rear = facesDown
      ? location - 2 * bench.unit.antennaOffset + settings.train.length
      : location - settings.train.length;
    this.broken = { kept, rear: this.broken?.rear ?? round(rear, 3) };
    this.note(false);
  }

  makeWhole(): void {
    this.broken = undefined;
    this.note(true);
  }

  cycle(): void {
    if (this.logged) this.logConsist();
    const { monitor } = this;
    if (!monitor || monitor.fault === 'silent') return;
    const { clock, adaptor, bench } = this.lab;
    const stamp = clock.time - Math.round(monitor.delay * 1000);
    const whole = this.changes.findLast(({ time }) => time <= stamp)?.whole ?? true;
    const state = FORCED[monitor.fault] ?? (stamp < 0 ? Q_INT.none : whole ? Q_INT.confirmed : Q_INT.broken);
    const { override } = monitor;
    const changed = state !== this.sent.Q_INT || override !== this.sent.override;
    if (!changed && clock.time - this.sent.time < Math.round(monitor.period * 1000)) return;
    this.sent = { time: clock.time, Q_INT: state, override };
    if (monitor.timeStamps && !bench.link?.uncarried.includes(MESSAGE)) {
      const T_INT = Math.max(0, Math.floor(stamp / 10));
      adaptor.transmit('TIS', { NID_TEST_MESSAGE: MESSAGE, Q_INT: state, T_INT, Q_OVERRIDE: Number(override) });
    }
    if (changed) this.tis.set({ trainIntegrity: state === Q_INT.confirmed && !override });
  }

  private note(whole: boolean): void {
    this.changes.push({ time: this.lab.clock.time, whole });
    this.logged = true;
    this.logConsist();
    if (!this.monitor) this.tis.set({ trainIntegrity: whole });
  }

  private logConsist(): void {
    const { length } = this.lab.settings.train;
    const rear = this.broken?.rear;
    if (this.lastLogged?.length === length && this.lastLogged.rear === rear) return;
    this.lastLogged = { length, ...(rear !== undefined && { rear }) };
    this.lab.ler.log('TMS', { kind: 'railway', event: { type: 'consist', ...this.lastLogged } });
  }
}
