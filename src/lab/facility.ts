import type { BenchFacts } from '../record/bench';
import { Adaptor } from './adaptor';
import { Track } from './bts/track';
import { Clock } from './clock';
import type { Context } from './context';
import { ByHand } from './dis/by-hand';
import type { Host } from './devices/attachment';
import { Driver } from './dis/driver';
import { messageOf, type HaltCause, type LabHalt } from './halt';
import { Consist } from './integrity/consist';
import { Ler, type Journal } from './ler';
import type { UnitLink } from './link';
import { Euroloop } from './lms/euroloop';
import { Control } from './lsc/control';
import { Modules } from './modules';
import { Riu } from './riu/riu';
import { Rbc } from './rms/rbc';
import { defaultSettings, type Scenario } from './scenario';
import { Stm } from './sms/stm';
import { TrainInterface } from './tis/train-interface';
import { Train } from './tms/train';
import { round } from './units';

export interface FacilityOptions {
  link: UnitLink;
  bench: BenchFacts;
  scenario?: Scenario;
  seed: number;
  journal: Journal;
}

/** The reference test facility of Subset-094 for one run: all modules, on one clock. */
export class Facility {
  readonly control: Control;
  readonly train: Train;
  readonly track: Track;
  readonly rbc: Rbc;
  readonly secondRbc: Rbc;
  readonly euroloop: Euroloop;
  readonly driver: Driver;
  readonly byHand: ByHand;
  readonly tiu: TrainInterface;
  readonly consist: Consist;
  readonly bench: BenchFacts;
  /** For the devices of `./devices`, which attach themselves. */
  readonly host: Host;
  private readonly lab: Context;
  private readonly modules: Modules;
  private infillUnit: Riu | undefined;
  private stopping: Promise<void> | undefined;

  /** A scenario that is not valid halts the run here, so that the first action throws. */
  constructor({ link, bench, scenario = {}, seed, journal }: FacilityOptions) {
    const ler: Ler = new Ler(journal, () => ({ time: clock.time, location: modules.tms.location }));
    const clock: Clock = new Clock({
      start: () => modules.start(),
      pace: link.pacer && (() => modules.realTime!.pace()),
      cycle: () => modules.cycle(),
      halted: () => ler.halted,
      failed: (error) => ler.halt('error', `The lab failed: ${messageOf(error)}`),
    });
    const adaptor = new Adaptor(link, ler, bench, () => lab.settings);
    const lab: Context = { bench, clock, ler, adaptor, settings: defaultSettings(bench) };
    const modules: Modules = new Modules(lab, seed);
    const { agenda, rms } = modules;

    this.bench = bench;
    this.host = { lab, modules, seed };
    this.lab = lab;
    this.modules = modules;
    this.control = new Control(lab, modules);
    this.train = new Train(lab, modules.tms);
    this.track = new Track(lab, modules.bts);
    this.rbc = new Rbc(lab, rms, rms.applications[0], agenda);
    this.secondRbc = new Rbc(lab, rms, rms.applications[1], agenda);
    this.euroloop = new Euroloop(lab, modules.lms, agenda, rms.receptions);
    this.driver = new Driver(lab, modules.dis, agenda);
    this.byHand = new ByHand(lab, modules);
    this.tiu = new TrainInterface(lab, modules.tis, agenda, rms.receptions);
    this.consist = new Consist(lab, modules);
    try {
      this.control.configure(scenario);
    } catch (error) {
      if (error !== ler.halted) throw error;
    }
  }

  /** The radio infill unit. Like an STM, it exists once it is asked for. */
  get riu(): Riu {
    return (this.infillUnit ??= new Riu(this.lab, this.modules.rms, this.modules.agenda));
  }

  stm(id: number): Stm {
    return new Stm(this.lab, this.modules.sms.stm(id), this.modules.agenda);
  }

  get timeMs(): number {
    return this.lab.clock.time;
  }

  /** Whether some code is waiting for lab time to pass. */
  get isAwaited(): boolean {
    return this.lab.clock.isAwaited;
  }

  get halted(): { cause: HaltCause; reason: string } | undefined {
    return this.lab.ler.halted;
  }

  /** The id of the stimulus that was begun last. An RBC's routine answers are no stimuli. */
  get lastBegun(): number | undefined {
    return this.lab.ler.lastBegun;
  }

  get lastApplied(): number | undefined {
    return this.lab.ler.lastApplied;
  }

  /**
   * Runs cycles until `done`, which is asked before the first and after each, or for at most `limitMs`. Says whether it
   * came true. The first call starts the simulation. Calls may overlap.
   */
  runUntil(done: () => boolean, limitMs: number): Promise<boolean> {
    return this.lab.clock.runUntil(done, limitMs);
  }

  /** Logs a halt, unless there has been one. From then on every action throws the first. */
  halt(cause: HaltCause, reason: string): LabHalt {
    return this.lab.ler.halt(cause, reason);
  }

  /** Powers the unit down, stops the test and closes the link. A stimulus that was never applied is an error. */
  stop(): Promise<void> {
    return (this.stopping ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    const { clock, ler } = this.lab;
    await clock.end();
    const missed = [...ler.pending.values()].find(({ record }) => !record.optional);
    if (missed)
      ler.giveUp(missed, 'error', `the run ended first, with the train at ${round(this.train.location, 1)} m`);
    await this.modules.stop();
  }
}
