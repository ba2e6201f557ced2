import type { SignalFromUnit } from '../../language';
import type { Bts } from '../bts/bts';
import type { Context } from '../context';
import type { Pacer } from '../link';
import type { Lms } from '../lms/lms';
import type { Tms } from '../tms/tms';
import { CYCLE_MS } from '../units';
import { Forecast } from './forecast';

/** What a run in real time adds to a cycle: telegrams that go out ahead, and outputs that come between cycles. */
export class RealTime {
  private readonly forecast: Forecast;
  private taking = false;

  constructor(
    private readonly lab: Context,
    private readonly pacer: Pacer,
    private readonly modules: { tms: Tms; bts: Bts; lms: Lms },
    private readonly route: (signal: SignalFromUnit) => void,
  ) {
    this.forecast = new Forecast(lab, pacer, modules);
    // An output that came before a telegram must never look like the answer to it.
    lab.ler.beforeLogging = (time) => time < lab.clock.time && this.takeOutputs(time);
  }

  /** Resolves when the next cycle is due. */
  async pace(): Promise<void> {
    this.forecast.handOver();
    await this.lab.adaptor.guard('waiting for a cycle', () => this.pacer.until(this.lab.clock.time + CYCLE_MS));
  }

  /** Logs each output that came by this time, with the time and the location at which it did. */
  takeOutputs(upTo = Infinity): void {
    if (this.taking) return;
    const { adaptor, ler, clock } = this.lab;
    const { location, previousLocation } = this.modules.tms;
    this.taking = true;
    try {
      while (adaptor.arrivals[0] && adaptor.arrivals[0].time <= upTo) {
        const { signal, time: came } = adaptor.arrivals.shift()!;
        const time = Math.min(Math.max(came, ler.lastTime), clock.time);
        const instant = { time, location: location - ((location - previousLocation) * (clock.time - time)) / CYCLE_MS };
        ler.asOf(instant, () => this.route(signal));
      }
    } finally {
      this.taking = false;
    }
  }
}
