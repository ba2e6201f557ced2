import type { CodedTelegram } from '../bts/telegrams';
import type { Context } from '../context';
import type { Cue, Instant } from '../ler';
import type { Tms } from '../tms/tms';
import { CYCLE_MS } from '../units';

/** A loop on the track. Each entry into it is a stimulus of its own. */
export interface LaidLoop {
  readonly description: string;
  readonly extent: readonly [number, number];
  readonly spreadingCode: number;
  message: CodedTelegram;
  pass: Cue;
}

interface Crossing extends Instant {
  loop: LaidLoop;
  enters: boolean;
}

/** Loop Message Simulator (Subset-094 6.4.10). */
export class Lms {
  /** They do not overlap. */
  loops: LaidLoop[] = [];
  /** The loop whose signal is on. */
  private current: LaidLoop | undefined;
  private crossings: Crossing[] = [];

  constructor(
    private readonly lab: Context,
    private readonly tms: Tms,
  ) {}

  remove(loop: LaidLoop): void {
    if (this.current === loop) this.signal(loop, false);
    this.loops = this.loops.filter((other) => other !== loop);
    this.lab.ler.drop(loop.pass);
  }

  change(loop: LaidLoop, message: CodedTelegram): void {
    loop.message = message;
    if (this.current === loop) this.signal(loop, true);
  }

  within(from: number, to: number): LaidLoop[] {
    return this.loops.filter(({ extent }) => extent[0] < to && extent[1] > from);
  }

  /** From just behind the antenna, in the direction of running, in whole metres. */
  stretchAhead(length: number): [number, number] {
    const antenna = Math.floor(this.tms.location - this.lab.bench.unit.antennaOffset);
    const way = Math.sign(this.tms.speed) || this.tms.order.way;
    return way > 0 ? [antenna, antenna + length] : [antenna + 1 - length, antenna + 1];
  }

  /** Where the front end is when the antenna comes over a loop, from where it is now. */
  frontEndAt([lowest, highest]: LaidLoop['extent']): number {
    const { antennaOffset } = this.lab.bench.unit;
    return Math.min(Math.max(this.tms.location, lowest + antennaOffset), highest + antennaOffset);
  }

  /** Finds where the antenna has entered and left loops in the last cycle. */
  plan(): void {
    if (this.loops.length === 0) return;
    const { tms } = this;
    const { antennaOffset } = this.lab.bench.unit;
    const [from, to] = [tms.previousLocation, tms.location];
    const at = (location: number): Instant => ({
      time: location === from ? this.lab.clock.time - CYCLE_MS : tms.timeAt(location),
      location,
    });
    const inOrder = this.loops.toSorted((a, b) => (a.extent[0] - b.extent[0]) * (to < from ? -1 : 1));
    for (const loop of inOrder) {
      const [lowest, highest] = [loop.extent[0] + antennaOffset, loop.extent[1] + antennaOffset];
      const nearest = (location: number): number => Math.min(Math.max(location, lowest), highest);
      // A loop holds its lowest location and not its highest, so that two can adjoin.
      const touched = Math.max(from, to) >= lowest && Math.min(from, to) < highest;
      const wasOver = loop === this.current;
      const isOver = to >= lowest && to < highest;
      if (touched && !wasOver) this.crossings.push({ loop, enters: true, ...at(nearest(from)) });
      if ((touched || wasOver) && !isOver) this.crossings.push({ loop, enters: false, ...at(nearest(to)) });
    }
  }

  /** Switches the signal for the crossings up to a time, so that they take their turn among the balises. */
  serve(until: number): void {
    const { ler } = this.lab;
    while (this.crossings[0] && this.crossings[0].time <= until) {
      const { loop, enters, ...instant } = this.crossings.shift()!;
      if (enters && loop.pass.applied) loop.pass = ler.declare('LMS', 'loop', `${loop.description}, again`, true);
      if (enters) ler.begin(loop.pass, instant);
      this.signal(loop, enters, instant);
      if (enters) ler.finish(loop.pass, instant);
    }
  }

  private signal(loop: LaidLoop, on: boolean, instant?: Instant): void {
    const { ler, adaptor, clock } = this.lab;
    const { extent, spreadingCode, message } = loop;
    this.current = on ? loop : undefined;
    ler.log('LMS', { kind: 'loop', on, hex: message.hex, spreadingCode, extent }, instant);
    const time = instant?.time ?? clock.time;
    adaptor.send({ port: 'LTM', ...(on && { bytes: message.shaped }), spreadingCode, extent, time });
  }
}
