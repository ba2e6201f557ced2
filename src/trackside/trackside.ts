import type { Site } from '../language/site';
import type { SignalFromTrackside, SignalToTrackside } from '../language/traffic';
import { Commands } from './commands';
import { Context } from './context';
import { Detection } from './detection';
import { rulesWith } from './faults';
import { Network } from './network';
import { Rbc } from './rbc';
import { Territory } from './territory';

export interface TracksideConfig {
  site: Site;
  /** The name of one of TRACKSIDE_FAULTS. */
  fault?: string;
}

/** A level 3 trackside, with an instance for each RBC of its site. Signals go in and come out; nothing else can be reached. */
export class Trackside {
  readonly #context: Context;
  readonly #rbcs: Rbc[];
  readonly #detection: Detection;
  readonly #commands: Commands;
  #waiting: SignalToTrackside[] = [];
  #started = false;

  /** Throws if `fault` names no fault. */
  constructor({ site, fault }: TracksideConfig, emit: (signal: SignalFromTrackside) => void) {
    const network = new Network(structuredClone(site));
    const context = (this.#context = new Context(network, rulesWith(fault), emit));
    const neighbour = (id: string): Rbc => this.#rbcs.find((rbc) => rbc.id === id)!;
    context.territories.push(...site.rbcs.map(({ id }) => new Territory(id, network, emit)));
    this.#rbcs = site.rbcs.map(({ id, number }) => new Rbc(context, id, network.identity(number), neighbour));
    this.#detection = new Detection(context);
    this.#commands = new Commands(context, this.#detection, (engine) =>
      this.#rbcs.map((rbc) => rbc.trains.get(engine)).find(Boolean),
    );
  }

  /** The signal takes effect in the next cycle. */
  receive(signal: SignalToTrackside): void {
    this.#waiting.push(signal);
  }

  /** Runs one cycle, at a time in ms. */
  advance(time: number): void {
    this.#context.time = time;
    if (!this.#started) this.#commands.start();
    this.#started = true;
    for (const signal of this.#waiting.splice(0)) {
      if (signal.type !== 'radio') this.#commands.take(signal);
      else this.#rbcs.find(({ identity }) => identity === signal.rbc)?.receive(signal);
    }
    this.#detection.cycle();
    for (const rbc of this.#rbcs) rbc.cycle();
  }
}
