import type { Balise, Bts } from '../bts/bts';
import type { Context } from '../context';
import type { Pacer, PlacedBaliseSignal } from '../link';
import type { Tms } from '../tms/tms';
import { CYCLE_MS, kmPerHour, round } from '../units';

/**
 * Hands each telegram to its driver before the antenna gets there, since 0.1 m is 0.72 ms at 500 km/h (6.4.9.2.1).
 * The due time comes from the train's speed and acceleration now, and is checked when the train has passed.
 */
export class Forecast {
  private readonly handed = new Map<Balise, PlacedBaliseSignal>();

  constructor(
    private readonly lab: Context,
    private readonly pacer: Pacer,
    private readonly tms: Tms,
    private readonly bts: Bts,
  ) {
    lab.adaptor.wasHandedOver = (signal) => this.confirm(signal);
  }

  handOver(): void {
    const { clock, bench, adaptor } = this.lab;
    this.requirePassed();
    const way = Math.sign(this.tms.speed);
    if (way === 0) return;
    const speed = this.tms.speed * way;
    const rate = this.tms.acceleration * way;
    const antenna = this.tms.location - bench.unit.antennaOffset;
    for (const balise of way > 0 ? this.bts.balises : this.bts.balises.toReversed()) {
      const distance = (balise.location - antenna) * way;
      if (distance <= 0 || !balise.telegram || this.handed.has(balise)) continue;
      // NaN if the train stops short of it.
      const speedThere = Math.sqrt(speed ** 2 + 2 * rate * distance);
      const ms = (2000 * distance) / (speed + speedThere);
      if (!(ms <= CYCLE_MS + this.pacer.leadMs)) return;
      const { location, telegram } = balise;
      const signal = { bytes: telegram.shaped, time: clock.time + ms, location, speed: kmPerHour(speedThere) };
      adaptor.send({ port: 'BTM', ...signal }, true);
      this.handed.set(balise, { port: 'BTM', ...signal });
    }
  }

  /** Whether the telegram of a balise that has just been passed went out before. */
  private confirm({ location, bytes, time }: PlacedBaliseSignal): boolean {
    for (const [balise, signal] of this.handed) {
      if (signal.location !== location || signal.bytes !== bytes) continue;
      this.handed.delete(balise);
      this.pacer.misplaced((Math.abs(signal.time - time) * signal.speed!) / 3600);
      return true;
    }
    return false;
  }

  private requirePassed(): void {
    const { clock, ler } = this.lab;
    for (const { time, location } of this.handed.values()) {
      if (clock.time < time + 2 * CYCLE_MS) continue;
      const why = 'the train stopped just short of it, or its group was removed too late';
      throw ler.halt('error', `The telegram of the balise at ${round(location, 2)} m went out, but ${why}.`);
    }
  }
}
