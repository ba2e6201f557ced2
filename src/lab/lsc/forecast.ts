import type { Bts } from '../bts/bts';
import type { Context } from '../context';
import type { Pacer, PlacedSignal } from '../link';
import type { Lms } from '../lms/lms';
import type { Tms } from '../tms/tms';
import { CYCLE_MS, kmPerHour, round } from '../units';

/** What is to be sent when the antenna gets to a location, at a time in ms and a speed in km/h. */
interface Mark {
  location: number;
  signal(time: number, speed: number): PlacedSignal;
}

function isSame(a: PlacedSignal, b: PlacedSignal): boolean {
  if (a.bytes !== b.bytes) return false;
  return a.port === 'BTM' ? b.port === 'BTM' && a.location === b.location : b.port === 'LTM' && a.extent === b.extent;
}

/**
 * Hands each telegram, and each end of a loop, to its driver before the antenna gets there, since 0.1 m is 0.72 ms at
 * 500 km/h (6.4.9.2.1). The due time comes from the train's motion now, and is checked when the train has passed.
 */
export class Forecast {
  private readonly handed: { signal: PlacedSignal; location: number; speed: number }[] = [];

  constructor(
    private readonly lab: Context,
    private readonly pacer: Pacer,
    private readonly modules: { tms: Tms; bts: Bts; lms: Lms },
  ) {
    lab.adaptor.wasHandedOver = (signal) => this.confirm(signal);
  }

  handOver(): void {
    const { clock, bench, adaptor } = this.lab;
    const { tms } = this.modules;
    this.requirePassed();
    if (tms.speed === 0) return;
    const way = Math.sign(tms.speed);
    const speed = tms.speed * way;
    const antenna = tms.location - bench.unit.antennaOffset;
    const ahead = this.marks(way).filter(({ location }) => (location - antenna) * way > 0);
    for (const mark of ahead.sort((a, b) => (a.location - b.location) * way)) {
      const distance = (mark.location - antenna) * way;
      // NaN if the train stops short of it.
      const speedThere = Math.sqrt(speed ** 2 + 2 * tms.acceleration * way * distance);
      const ms = (2000 * distance) / (speed + speedThere);
      if (!(ms <= CYCLE_MS + this.pacer.leadMs)) return;
      const signal = mark.signal(clock.time + ms, kmPerHour(speedThere));
      if (this.handed.some((other) => isSame(other.signal, signal))) continue;
      adaptor.send(signal, true);
      this.handed.push({ signal, location: mark.location, speed: speedThere });
    }
  }

  /** Where two loops adjoin, the first ends before the second begins. */
  private marks(way: number): Mark[] {
    const { bts, lms } = this.modules;
    const ends = (enters: boolean): Mark[] =>
      lms.loops.map(({ extent, spreadingCode, message }) => ({
        location: extent[enters === way > 0 ? 0 : 1],
        signal: (time) => ({ port: 'LTM', ...(enters && { bytes: message.shaped }), spreadingCode, extent, time }),
      }));
    const balises = bts.balises.flatMap(({ location, telegram }): Mark[] =>
      telegram
        ? [{ location, signal: (time, speed) => ({ port: 'BTM', bytes: telegram.shaped, time, location, speed }) }]
        : [],
    );
    return [...ends(false), ...ends(true), ...balises];
  }

  /** Whether a signal that is due now went out before. */
  private confirm(due: PlacedSignal): boolean {
    const index = this.handed.findIndex(({ signal }) => isSame(signal, due));
    if (index < 0) return false;
    const { signal, speed } = this.handed.splice(index, 1)[0]!;
    this.pacer.misplaced((Math.abs(signal.time - due.time) * speed) / 1000);
    return true;
  }

  private requirePassed(): void {
    const { clock, ler } = this.lab;
    for (const { signal, location } of this.handed) {
      if (clock.time < signal.time + 2 * CYCLE_MS) continue;
      const what = signal.port === 'BTM' ? 'telegram of the balise' : 'signal for the end of a loop';
      const why = 'the train stopped just short of it, or the track was changed too late';
      throw ler.halt('error', `The ${what} at ${round(location, 2)} m went out, but ${why}.`);
    }
  }
}
