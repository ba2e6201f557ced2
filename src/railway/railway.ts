import type { Journal } from '../lab';
import { checkNumber, demand } from '../lab/checks';
import { Clock } from '../lab/clock';
import { vetted } from '../lab/context';
import { messageOf, type HaltCause, type LabHalt } from '../lab/halt';
import { Ler } from '../lab/ler';
import { toHex } from '../language';
import type { SignalFromTrackside, SignalToTrackside } from '../language/traffic';
import type { SiteSubject } from '../record';
import { Layout, Regions, type Site } from '../site';
import { Detection } from './detection';
import type { TrainOptions } from './equipment';
import { EtcsTrain } from './etcs-train';
import type { TracksideLink } from './link';
import { Traffic } from './traffic';
import { UnfittedTrain } from './unfitted-train';
import type { Placing } from './vehicle';
import { nextCycle, note, stimulus, type World } from './world';

export interface RailwayOptions extends Pick<World, 'seed' | 'onboard' | 'onboardBench'> {
  site: Site;
  subject?: SiteSubject;
  link: TracksideLink;
  journal: Journal;
  /** With false, traffic management does not set the track clear at the start. */
  startClear?: boolean;
}

/** The test environment of D4.1 chapter 7: many trains on one clock, around a level 3 trackside. */
export class Railway {
  readonly site: Site;
  readonly traffic: Traffic;
  readonly detection: Detection;
  /** The time of the last true positions in the log, in ms. */
  sampledAt = 0;
  private readonly world: World;
  private readonly link: TracksideLink;
  private readonly trains = new Map<number, EtcsTrain | UnfittedTrain>();
  private readonly inbox: SignalFromTrackside[] = [];
  private isOpen = false;

  constructor({ site, subject, link, journal, startClear = true, ...shared }: RailwayOptions) {
    const ler: Ler = new Ler(journal, () => ({ time: clock.time, location: 0 }));
    const clock: Clock = new Clock({
      start: () => this.start(startClear),
      cycle: () => this.cycle(),
      halted: () => ler.halted,
      failed: (error) => ler.halt('error', `The lab failed: ${messageOf(error)}`),
    });
    const layout = new Layout(site);
    const state = { vehicles: new Set<never>(), points: new Map(), activeHoles: new Set<string>() };
    this.world = {
      ...shared,
      ...state,
      layout,
      regions: new Regions(layout),
      clock,
      ler,
      send: (signal) => this.send(signal),
    };
    this.site = site;
    this.link = link;
    this.traffic = new Traffic(this.world);
    this.detection = new Detection(this.world);
    note(this.world, 'LSC', { type: 'site', site, ...(subject && { subject }) });
  }

  /** Lab time in seconds. */
  get time(): number {
    return this.timeMs / 1000;
  }

  get timeMs(): number {
    return this.world.clock.time;
  }

  get halted(): LabHalt | undefined {
    return this.world.ler.halted;
  }

  /** Places a train, and goes through its start of mission in the level of that place. Calls may overlap. */
  async addTrain(options: TrainOptions): Promise<EtcsTrain> {
    const train = this.register('addTrain', options.id, (id) => new EtcsTrain(this.world, id, options));
    await stimulus(
      this.world,
      'driver',
      `Start train ${train.id} on ${options.track} at ${options.at} m, heading ${options.heading}`,
      async () => {
        await nextCycle(this.world);
        await train.prepare();
      },
    );
    return train;
  }

  /** Places a train that has no ETCS. No time passes. */
  addUnfittedTrain(placing: Placing): UnfittedTrain {
    const train = this.register('addUnfittedTrain', undefined, (id) => new UnfittedTrain(this.world, id, placing));
    const { ler } = this.world;
    ler.finish(
      ler.declare('TMS', 'motion', `Place train ${train.id}, without ETCS, on ${placing.track} at ${placing.at} m`),
    );
    return train;
  }

  async wait(seconds: number): Promise<void> {
    vetted(this.world, 'railway.wait', () => checkNumber('the time', seconds, 0));
    await stimulus(this.world, 'time', `Wait ${seconds} s`, () =>
      this.runUntil(() => false, Math.round(seconds * 1000)),
    );
  }

  /** Runs cycles until `done`, or for at most `limitMs`. Says whether it came true. */
  runUntil(done: () => boolean, limitMs: number): Promise<boolean> {
    return this.world.clock.runUntil(done, limitMs);
  }

  halt(cause: HaltCause, reason: string): LabHalt {
    return this.world.ler.halt(cause, reason);
  }

  async stop(): Promise<void> {
    await this.world.clock.end();
    if (!this.isOpen) return;
    this.isOpen = false;
    try {
      await this.link.close();
    } catch (error) {
      this.failure('closing', error);
    }
  }

  private register<T extends EtcsTrain | UnfittedTrain>(
    call: string,
    given: number | undefined,
    make: (id: number) => T,
  ): T {
    let id = given ?? 1;
    while (given === undefined && this.trains.has(id)) id++;
    const train = vetted(this.world, `railway.${call}`, () => {
      demand(Number.isInteger(id) && id >= 0 && id < 2 ** 24, `id must be a whole number below 2^24, not ${id}.`);
      demand(!this.trains.has(id), `there is a train ${id} already.`);
      return make(id);
    });
    this.trains.set(id, train);
    return train;
  }

  private async start(clear: boolean): Promise<void> {
    try {
      await this.link.open((signal) => this.inbox.push(signal));
    } catch (error) {
      throw this.failure('opening', error);
    }
    this.isOpen = true;
    for (const { id, from, to } of clear ? this.site.tracks : [])
      this.send({ type: 'set clear', stretch: { track: id, from, to } });
    await this.exchange();
  }

  private cycle(): void | Promise<void> {
    for (const train of this.trains.values()) train.cycle();
    this.detection.cycle();
    for (const command of this.traffic.outbox.splice(0)) this.send(command);
    return this.exchange();
  }

  private send(signal: SignalToTrackside): void {
    if (signal.type === 'radio') {
      const { train, rbc, primitive, bytes } = signal;
      note(this.world, 'RMS', { type: 'radio', io: 'I', train, rbc, primitive, ...(bytes && { hex: toHex(bytes) }) });
    } else note(this.world, 'LSC', { type: 'command', command: signal });
    try {
      this.link.send(signal);
    } catch (error) {
      throw this.failure('sending', error);
    }
  }

  private exchange(): void | Promise<void> {
    const failed = (error: unknown): never => {
      throw this.failure('running a cycle', error);
    };
    let advancing: void | Promise<void>;
    try {
      advancing = this.link.advance(this.timeMs);
    } catch (error) {
      return failed(error);
    }
    return advancing ? advancing.then(() => this.conclude(), failed) : this.conclude();
  }

  private conclude(): void {
    const { world } = this;
    for (const signal of this.inbox.splice(0)) this.take(signal);
    if (this.timeMs % 1000 !== 0) return;
    this.sampledAt = this.timeMs;
    note(world, 'TMS', { type: 'trains', trains: [...world.vehicles].flatMap((vehicle) => vehicle.truth()) });
    // A link that does not answer a cycle throws, so one that has got here is alive.
    world.ler.log('LSC', { kind: 'alive', interfaces: ['RTM'] });
  }

  private take(signal: SignalFromTrackside): void {
    if (signal.type !== 'radio') {
      if (signal.type === 'points') this.world.points.set(signal.id, signal.position);
      return note(this.world, 'LSC', { type: 'report', report: signal });
    }
    const { train, rbc, primitive, bytes } = signal;
    const addressee = this.trains.get(train);
    const passed = addressee instanceof EtcsTrain && addressee.radio.fromTrackside(signal);
    const event = { type: 'radio', io: 'O', train, rbc, primitive } as const;
    note(this.world, 'RMS', { ...event, ...(bytes && { hex: toHex(bytes) }), ...(!passed && { lost: true }) });
  }

  private failure(doing: string, error: unknown): LabHalt {
    return this.halt('error', `The link to the trackside failed while ${doing}: ${messageOf(error)}`);
  }
}
