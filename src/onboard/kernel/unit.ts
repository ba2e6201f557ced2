import type { Level, Mode, SignalFromUnit } from '../../language';
import { Inputs } from '../adaptor/inputs';
import { Outputs } from '../adaptor/outputs';
import { Simulation } from '../adaptor/simulation';
import { Covers } from '../balises/covers';
import { Groups } from '../balises/groups';
import { Linking } from '../balises/linking';
import { BaliseReader } from '../balises/reader';
import { MissionData } from '../data/mission-data';
import { National } from '../data/national';
import { Train } from '../data/train';
import { Version } from '../data/version';
import { Dialogue } from '../dmi/dialogue';
import { Screen } from '../dmi/screen';
import { Euroloop } from '../infill/euroloop';
import { RadioInfill } from '../infill/radio-infill';
import { Intake } from '../information/intake';
import { Integrity } from '../integrity/integrity';
import { Levels } from '../modes/levels';
import { Modes } from '../modes/modes';
import type { Location, Reference } from '../position/location';
import { Position } from '../position/position';
import { ModeProfile } from '../procedures/mode-profile';
import { Override } from '../procedures/override';
import { Reversing } from '../procedures/reversing';
import { Shunting } from '../procedures/shunting';
import { StaffResponsible } from '../procedures/staff-responsible';
import { Start } from '../procedures/start';
import { StartOfMission } from '../procedures/start-of-mission';
import { TrackAheadFree } from '../procedures/track-ahead-free';
import { Trip } from '../procedures/trip';
import { Contact } from '../radio/contact';
import { Handover } from '../radio/handover';
import { MaRequests } from '../radio/ma-requests';
import { Network } from '../radio/network';
import { ReportEvents } from '../radio/report-events';
import { Reports } from '../radio/reports';
import { Sessions } from '../radio/sessions';
import { Recorder, type RecordFilter } from '../recorder/recorder';
import { StmControl } from '../stm/control';
import { createSupervision } from '../supervision';
import type { ModeFunction } from '../tables/functions';
import { Brakes } from './brakes';
import { ALL_OPTIONS, type OnboardConfig } from './config';
import type { Situation, Supervision } from './function';
import { Functions } from './functions';
import { Interventions } from './interventions';
import type { Answer, Kernel, StmSpeed, TrainData, TripCondition } from './kernel';
import type { JruBody } from './language';
import type { NationalValues } from './national-values';
import type { Rules } from './rules';
import type { StatusText } from './status-texts';

/** All the parts of the on-board. They reach each other through this, but not while they are being made. */
export class Unit implements Kernel {
  time = 0;
  mode: Mode = 'NP';
  level: Level = 'L0';
  ntc: number | undefined;
  national: NationalValues;
  /** The column of 4.5.2 for one mode. */
  private active: { mode?: Mode; names: ReadonlySet<ModeFunction> } = { names: new Set() };

  readonly position: Position;
  readonly recorder: Recorder;
  readonly supervision: Supervision;
  readonly functions: Functions;

  readonly simulation = new Simulation(this);
  readonly inputs = new Inputs(this);
  readonly tiu = new Outputs(this);
  readonly brakes = new Brakes();
  readonly interventions = new Interventions(this);
  readonly dmi = new Screen(this);
  readonly dialogue = new Dialogue(this);

  readonly reader = new BaliseReader(this);
  readonly groups = new Groups(this);
  readonly linking = new Linking(this);
  readonly covers = new Covers(this);
  readonly intake = new Intake(this);

  readonly data = new MissionData(this);
  readonly train = new Train(this);
  readonly integrity = new Integrity(this);
  readonly nationalValues = new National(this);
  readonly version = new Version(this);

  readonly network = new Network(this);
  readonly sessions = new Sessions(this);
  readonly contact = new Contact(this);
  readonly handover = new Handover(this);
  readonly reports = new Reports(this);
  readonly reportEvents = new ReportEvents(this);
  readonly maRequests = new MaRequests(this);

  readonly modes = new Modes(this);
  readonly levels = new Levels(this);
  readonly startOfMission = new StartOfMission(this);
  readonly start = new Start(this);
  readonly shunting = new Shunting(this);
  readonly override = new Override(this);
  readonly sr = new StaffResponsible(this);
  readonly modeProfile = new ModeProfile(this);
  readonly tripProcedure = new Trip(this);
  readonly trackAheadFree = new TrackAheadFree(this);

  readonly euroloop = new Euroloop(this);
  readonly radioInfill = new RadioInfill(this);
  readonly stms = new StmControl(this);

  constructor(
    readonly config: OnboardConfig,
    readonly rules: Rules,
    readonly emit: (signal: SignalFromUnit) => void,
    filter: RecordFilter,
  ) {
    this.national = rules.defaultValues;
    this.position = new Position(config, rules);
    this.recorder = new Recorder(this, filter);
    this.supervision = createSupervision(this);
    this.functions = new Functions(this.supervision.functions, [
      ...[this.reader, this.groups, this.linking, this.covers, this.intake, this.interventions],
      ...[this.data, this.train, this.nationalValues, this.levels, this.network, this.sessions],
      ...[this.handover, this.version, this.contact, this.integrity, this.reports, this.reportEvents, this.maRequests],
      ...[this.dialogue, this.startOfMission, this.start, this.shunting, this.override, this.sr],
      ...[this.modeProfile, this.tripProcedure, this.trackAheadFree, new Reversing(this)],
      ...[this.euroloop, this.radioInfill, this.stms],
    ]);
  }

  /** In any mode but NP, SF and IS. */
  get working(): boolean {
    return this.mode !== 'NP' && this.mode !== 'SF' && this.mode !== 'IS';
  }

  /** In level 2 or 3. */
  get radioLevel(): boolean {
    return this.level === 'L2' || this.level === 'L3';
  }

  /** In level 1, 2 or 3. */
  get etcsLevel(): boolean {
    return this.level === 'L1' || this.radioLevel;
  }

  get fitted(): typeof ALL_OPTIONS {
    return this.config.fitted ?? ALL_OPTIONS;
  }

  get stmSpeeds(): readonly StmSpeed[] {
    return this.stms.speeds;
  }

  get majorVersion(): 1 | 2 {
    return this.version.major;
  }

  get trainData(): TrainData | undefined {
    return this.train.data.valid;
  }

  get trainLength(): number {
    return this.trainData?.L_TRAIN ?? 0;
  }

  get slipperyByDriver(): boolean {
    return this.data.slippery;
  }

  get overrideActive(): boolean {
    return this.override.active;
  }

  get staffResponsible(): Kernel['staffResponsible'] {
    return this.sr.limits;
  }

  /** The min safe rear end. In SL, NL and PS it is that of the engine, whose length is not known (4.4.6.1.4). */
  minRear(location?: Location): number {
    const slave = this.mode === 'SL' || this.mode === 'NL' || this.mode === 'PS';
    return this.position.minFront(location) - (slave ? 0 : this.trainLength);
  }

  /** The seconds since a time in ms. */
  since(time: number): number {
    return (this.time - time) / 1000;
  }

  isActive(name: ModeFunction): boolean {
    if (this.active.mode !== this.mode) {
      const table = this.rules.activeFunctions;
      const names = (Object.keys(table) as ModeFunction[]).filter((each) => table[each].has(this.mode));
      this.active = { mode: this.mode, names: new Set(names) };
    }
    return this.active.names.has(name);
  }

  trip(condition: TripCondition, reason: StatusText): void {
    this.modes.trip(condition, reason);
  }

  deleteBeyond(at: number, situation: Situation): void {
    this.functions.deleteBeyond(at, situation);
  }

  passedGroup(id: number): Reference | undefined {
    return this.groups.lastPassage(id);
  }

  answer(rbc: number, answer: Answer): void {
    this.sessions.with(rbc)?.answer(answer);
  }

  record(body: JruBody): void {
    this.recorder.record(body);
  }

  unsupported(what: string): void {
    this.recorder.unsupported(what);
  }
}
