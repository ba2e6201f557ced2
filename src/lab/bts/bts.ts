import type { Context } from '../context';
import type { Cue, Instant } from '../ler';
import type { Tms } from '../tms/tms';
import { kmPerHour } from '../units';
import type { CodedTelegram } from './telegrams';

/** A group on the track. Each pass over it is a stimulus of its own. */
export interface LaidGroup {
  readonly description: string;
  /** The locations of its lowest and its highest balise. */
  readonly extent: readonly [number, number];
  pass: Cue;
}

export interface Balise {
  location: number;
  /** Null for a balise that is missing. */
  telegram: CodedTelegram | null;
  group: LaidGroup;
}

/** Balise Telegram Simulator (Subset-094 6.4.9). */
export class Bts {
  /** Lowest first. */
  balises: Balise[] = [];

  constructor(
    private readonly lab: Context,
    private readonly tms: Tms,
  ) {}

  lay(balises: readonly Balise[]): void {
    for (const balise of balises)
      this.balises.splice(
        this.countWhile((at) => at <= balise.location),
        0,
        balise,
      );
  }

  remove(group: LaidGroup): void {
    this.balises = this.balises.filter((balise) => balise.group !== group);
    this.lab.ler.drop(group.pass);
  }

  /** Where the front end is when the antenna has passed a group, from where it is now. */
  frontEndAfter([lowest, highest]: LaidGroup['extent']): number {
    const { antennaOffset } = this.lab.bench.unit;
    const antenna = this.tms.location - antennaOffset;
    const upwards = antenna < lowest || (antenna < highest && this.tms.order.way > 0);
    return (upwards ? highest : lowest) + antennaOffset;
  }

  /** Sends what the antenna has passed in the last cycle, in order, each with the time at which it was overhead. `before` is told that time first. */
  cycle(before: (time: number) => void): void {
    const { antennaOffset } = this.lab.bench.unit;
    const from = this.tms.previousLocation - antennaOffset;
    const to = this.tms.location - antennaOffset;
    if (to > from) {
      const first = this.countWhile((at) => at <= from);
      for (let index = first; (this.balises[index]?.location ?? Infinity) <= to; index++) this.pass(index, 1, before);
    } else if (to < from) {
      const first = this.countWhile((at) => at < from) - 1;
      for (let index = first; (this.balises[index]?.location ?? -Infinity) >= to; index--) this.pass(index, 0, before);
    }
  }

  /** `farEnd` indexes the end of a group's extent that the antenna passes last. */
  private pass(index: number, farEnd: 0 | 1, before: (time: number) => void): void {
    const { ler, adaptor, bench } = this.lab;
    const { location, telegram, group } = this.balises[index]!;
    const front = location + bench.unit.antennaOffset;
    const instant: Instant = { time: this.tms.timeAt(front), location: front };
    before(instant.time);
    if (group.pass.applied) group.pass = ler.declare('BTS', 'balise', `${group.description}, again`, true);
    ler.begin(group.pass, instant);
    if (telegram) {
      ler.log('BTS', { kind: 'telegram', hex: telegram.hex, balise: location }, instant);
      adaptor.send({
        port: 'BTM',
        bytes: telegram.shaped,
        time: instant.time,
        location,
        speed: kmPerHour(Math.abs(this.tms.speed)),
      });
    }
    if (location === group.extent[farEnd]) ler.finish(group.pass, instant);
  }

  /** How many balises, from the lowest on, pass a test that holds up to some location. */
  private countWhile(holds: (location: number) => boolean): number {
    let low = 0;
    for (let high = this.balises.length; low < high;) {
      const middle = (low + high) >> 1;
      if (holds(this.balises[middle]!.location)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
