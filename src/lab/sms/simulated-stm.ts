import {
  MODES,
  STM_ORDERS,
  STM_STATES,
  type StmFunction,
  type StmOrder,
  type StmPacket,
  type StmState,
} from '../../language';
import type { Context } from '../context';
import { Receptions } from '../rms/receptions';
import { Connections } from './connections';

/** What an STM can do by itself. Clauses are those of Subset-035. */
export interface StmRoutine {
  /** Connects to the control function once it has power, and then to the others (8.2.1.3, 8.2.1.5). */
  connection: boolean;
  /** Tells its need for data, and asks for the states that lead to CS (8.2.1.4 to 8.4.1.3). */
  startUp: boolean;
  /** Follows state orders, and reports its state (9.2.1). */
  orders: boolean;
  /** Answers the start of its data entry (10.7.4.5, 10.7.4.8). */
  dataEntry: boolean;
}

export interface StmSettings {
  /** N_VERMAJOR and N_VERMINOR. Default 4.0. */
  version: readonly [number, number];
  /** The labels of the Specific NTC Data that it needs. Default none. */
  data: readonly string[];
}

type Powered = Exclude<StmState, 'NP'>;

/** 9.2.1.1: the states from which each order is allowed. */
const ALLOWED: Record<StmOrder, readonly StmState[]> = {
  CO: ['PO'],
  DE: ['CO'],
  CS: ['CO', 'DE', 'HS', 'DA'],
  'conditional CS': ['DA'],
  HS: ['CS'],
  DA: ['CS', 'HS'],
  FA: ['PO', 'CO', 'DE', 'CS', 'HS', 'DA'],
};
/** 8.3.1.2: the configuration data, and those among them that are ETCS data. */
const CONFIGURATION = [9, 136, 139, 141, 143];
const ETCS_DATA = [175, 176, 177, 178];
const OTHER_FUNCTIONS: readonly StmFunction[] = ['tiu', 'biu', 'dmi', 'juridical'];
const ABSENT = 3;
/** In ms: the wait after a first attempt to connect, and after a second (7.1.1.3). */
const RETRIES = [2000, 10_000];
/** In ms. The on-board takes the information as valid for 10 s (10.13.1.1). */
const TRIP_CYCLE = 5000;

/** An STM's manager (chapters 8 and 9). It has no national trackside: a test says what it commands. */
export class SimulatedStm {
  state: StmState = 'NP';
  routine: StmRoutine = { connection: false, startUp: false, orders: false, dataEntry: false };
  settings: StmSettings = { version: [4, 0], data: [] };
  /** It is switched off, whether or not the unit has power. */
  off = false;
  inNationalTrip = false;
  readonly connections: Connections;
  readonly receptions = new Receptions();
  /** The last packet of each number since its power came on. */
  readonly received = new Map<number, StmPacket>();
  private inbox: [StmFunction, StmPacket][] = [];
  private attempts = 0;
  private nextAttempt = 0;
  private requested: StmState | undefined;
  private entry: 'started' | 'answered' | 'ended' | undefined;
  private leaving = false;
  private tripSentAt = -Infinity;

  constructor(
    private readonly lab: Context,
    readonly id: number,
  ) {
    this.connections = new Connections(lab, id);
  }

  /** Conditions 1 and 15. */
  supply(unitPowered: boolean): void {
    const powered = unitPowered && !this.off;
    if (powered === (this.state !== 'NP')) return;
    for (const over of this.connections.all) this.connections.close(over);
    this.received.clear();
    this.inbox = [];
    this.requested = this.entry = undefined;
    this.leaving = this.inNationalTrip = false;
    this.attempts = this.nextAttempt = 0;
    this.enter(powered ? 'PO' : 'NP');
  }

  /** 7.1.2.1. */
  connect(over: StmFunction): void {
    const [N_VERMAJOR, N_VERMINOR] = this.settings.version;
    this.connections.close(over);
    this.connections.open(over);
    this.send(over, [{ NID_PACKET: 1, N_VERMAJOR, N_VERMINOR }]);
  }

  /** After a final disconnection it does not connect again by itself. */
  disconnected(over: StmFunction, final: boolean): void {
    if (over === 'control') this.nextAttempt = final ? Infinity : this.lab.clock.time + RETRIES[0]!;
  }

  /** The answer comes in the next cycle. */
  receive(over: StmFunction, packet: StmPacket): void {
    if (this.state === 'NP') return;
    this.received.set(packet.NID_PACKET, packet);
    this.receptions.note(packet.NID_PACKET, this.lab.clock.time);
    this.inbox.push([over, packet]);
  }

  /** 9.3.1.4 b. A state report follows the version, and comes before all else. */
  withReport<P extends object>(packets: readonly P[]): (P | StmPacket)[] {
    const report: StmPacket = { NID_PACKET: 15, NID_STMSTATE: STM_STATES[this.state as Powered] ?? STM_STATES.PO };
    const numbers = packets.map((packet) => ('NID_PACKET' in packet ? packet.NID_PACKET : undefined));
    if (numbers.includes(15)) return [...packets];
    return (packets as readonly (P | StmPacket)[]).toSpliced(numbers[0] === 1 ? 1 : 0, 0, report);
  }

  /** 9.3.1.4 c. */
  changeTo(state: Powered): void {
    this.enter(state);
    for (const over of this.connections.all) this.send(over, []);
  }

  enter(state: StmState): void {
    if (state === this.state) return;
    this.state = state;
    if (state !== 'DA') this.leaving = this.inNationalTrip = false;
    this.lab.ler.log('SMS', { kind: 'status', text: `STM ${this.id} is in ${state}.` });
  }

  cycle(): void {
    if (this.state === 'NP') return;
    for (const [over, packet] of this.inbox.splice(0)) if (this.state !== 'FA') this.take(over, packet);
    // 8.8.1.2.
    if (this.state === 'FA') return;
    if (this.routine.connection) this.keepConnected();
    if (this.connections.stateOf('control') !== 'established') return;
    if (this.routine.startUp) this.startUp();
    if (this.routine.dataEntry) this.enterData();
    this.reportTrip();
    // Condition 4b, and 9.2.1.3.
    if (this.leaving && (!this.inNationalTrip || this.unitMode === 'TR')) this.changeTo('CS');
  }

  private get unitMode(): string | undefined {
    const status = this.received.get(5);
    return status?.NID_PACKET === 5 ? MODES[status.M_MODESTM] : undefined;
  }

  private send(over: StmFunction, packets: StmPacket[]): void {
    this.connections.send(over, this.withReport(packets));
  }

  private keepConnected(): void {
    const { time } = this.lab.clock;
    if (this.connections.stateOf('control') === 'established' || time < this.nextAttempt) return;
    this.nextAttempt = time + RETRIES[this.attempts++ % RETRIES.length]!;
    this.connect('control');
  }

  private take(over: StmFunction, packet: StmPacket): void {
    const { routine, connections } = this;
    switch (packet.NID_PACKET) {
      case 1:
        return this.checkVersion(over, packet.N_VERMAJOR);
      case 2:
        for (const other of routine.connection ? OTHER_FUNCTIONS : []) {
          const offered = other !== 'juridical' || packet.Q_ADDR_JD !== ABSENT;
          if (offered && !connections.stateOf(other)) this.connect(other);
        }
        return;
      case 14:
        if (routine.orders) this.obey(packet.NID_STMSTATEORDER);
        return;
      case 180:
        if (routine.dataEntry) this.send('control', [{ NID_PACKET: 179, Q_FOLLOWING: 0, items: [] }]);
        return;
      case 184:
        this.entry = packet.M_DATAENTRYFLAG === 1 ? 'started' : 'ended';
    }
  }

  /** 7.1.2.3, 7.1.2.4, 8.2.1.4. */
  private checkVersion(over: StmFunction, major: number): void {
    if (this.connections.stateOf(over) !== 'opening') return;
    if (major !== this.settings.version[0]) {
      this.connections.close(over, true);
      return this.disconnected(over, true);
    }
    this.connections.establish(over);
    if (over === 'control' && this.state === 'PO' && this.routine.startUp) {
      this.send(over, [{ NID_PACKET: 181, Q_DATAENTRY: Number(this.settings.data.length > 0) }]);
    }
  }

  /** 9.3.1.2: an order that the table does not allow leads to FA. */
  private obey(code: number): void {
    const order = (Object.keys(STM_ORDERS) as StmOrder[]).find((each) => STM_ORDERS[each] === code);
    if (!order || !ALLOWED[order].includes(this.state)) this.changeTo('FA');
    else if (order === 'conditional CS') this.leaving = true;
    else this.changeTo(order);
  }

  private startUp(): void {
    const wanted = this.wantedState();
    if (!wanted || wanted === this.requested) return;
    this.requested = wanted;
    this.send('control', [{ NID_PACKET: 13, NID_STMSTATEREQUEST: STM_STATES[wanted] }]);
  }

  /** 8.2.1.6, 8.3.1.3 to 8.3.1.5, 8.4.1.3. */
  private wantedState(): Powered | undefined {
    const has = (numbers: number[]): boolean => numbers.every((number) => this.received.has(number));
    if (this.state === 'PO') return has([5]) ? 'CO' : undefined;
    if (this.state === 'DE') return this.entry === 'ended' ? 'CS' : undefined;
    if (this.state !== 'CO' || !has(CONFIGURATION)) return undefined;
    if (this.unitMode === 'NL' || this.unitMode === 'SL') return 'CS';
    if (!this.entry || !has(ETCS_DATA)) return undefined;
    return this.settings.data.length > 0 ? 'DE' : 'CS';
  }

  /** 10.7.4.5. Packet 179 may not be sent in CO. */
  private enterData(): void {
    if (this.entry !== 'started' || this.state === 'PO' || this.state === 'CO' || !this.received.has(175)) return;
    this.entry = 'answered';
    const items = this.settings.data.map((X_CAPTION, NID_DATA) => ({ NID_DATA, X_CAPTION, X_VALUE: '', keyboard: [] }));
    this.send('control', [{ NID_PACKET: 179, Q_FOLLOWING: 0, items }]);
  }

  /** 9.2.1.3. */
  private reportTrip(): void {
    const { time } = this.lab.clock;
    if (!this.inNationalTrip) this.tripSentAt = -Infinity;
    if (!this.inNationalTrip || time - this.tripSentAt < TRIP_CYCLE) return;
    this.tripSentAt = time;
    this.send('control', [{ NID_PACKET: 18 }]);
  }
}
