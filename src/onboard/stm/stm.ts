import {
  encodeStm,
  recordedStmPacket,
  STM_ORDERS,
  type StmFunction,
  type StmOrder,
  type StmPacket,
  type StmState,
} from '../../language';
import type { BrakeDemand } from '../kernel/brakes';
import type { Unit } from '../kernel/unit';

/** Subset-027 4.2.4.14. Packet 15 is recorded when it brings a change. */
const RECORDED = [6, 14, 16, 17, 18, 20, 21, 22, 23, 31, 32, 34, 35, 38, 39, 40, 46, 47, 128, 129, 130, 161];
/** 10.13.1.1, in seconds. */
const TRIP_VALID = 10;
const BY_APPLICATION = 0;

/** One STM as the on-board knows it. Clauses in this folder are those of Subset-035. */
export class Stm {
  /** 10.3.2.3. */
  state: StmState = 'NP';
  /** The connections that are open. True once the version is checked (7.1.1.1). */
  readonly connections = new Map<StmFunction, boolean>();
  /** It was disconnected for good. */
  final = false;
  /** The order that it has yet to report. */
  pending: { order: StmOrder; time: number } | undefined;
  request: StmState | 'spare' | undefined;
  /** It was in HS when the mode became SB or SH. */
  owesColdStandby = false;
  /** Undefined until packet 181 has come. */
  needsData: boolean | undefined;
  showsDataNeed = false;
  /** When its Specific NTC Data Entry began, while that runs. */
  dataEntrySince: number | undefined;
  tripReportedAt = -Infinity;
  /** What it asks of the train, and the speeds that it has sent in HS, in km/h and metres. */
  demand: BrakeDemand = {};
  speeds: { max?: number; system?: { speed: number; distance: number } } = {};
  private readonly told = new Map<number, unknown>();

  constructor(
    private readonly unit: Unit,
    readonly id: number,
  ) {}

  get connected(): boolean {
    return this.connections.get('control') === true;
  }

  /** 10.1.1.2. */
  get available(): boolean {
    return this.connected && (this.state === 'CS' || this.state === 'HS' || this.state === 'DA');
  }

  /** 10.3.3.2. */
  get active(): boolean {
    const order = this.pending?.order;
    return order === 'DA' || (this.state === 'DA' && (!order || order === 'conditional CS'));
  }

  get inNationalTrip(): boolean {
    return this.unit.since(this.tripReportedAt) < TRIP_VALID;
  }

  /** Its level is the current one. With no look-up table, NID_STM is NID_NTC (10.2.1.2). */
  get hasLevel(): boolean {
    return this.unit.level === 'LNTC' && this.unit.ntc === this.id;
  }

  /** A transition to its level is stored for a further location. */
  get announced(): boolean {
    const { order } = this.unit.levels;
    return order?.ahead !== undefined && order.to.ntc === this.id;
  }

  send(over: StmFunction, ...packets: StmPacket[]): void {
    if (!this.connections.get(over)) return;
    const bytes = encodeStm({ NID_STM: this.id, packets });
    this.unit.emit({ port: 'STM', event: 'data', stm: this.id, function: over, bytes });
    for (const packet of packets) this.noteExchange(packet);
  }

  /** Whether what a packet tells is other than when this was last asked, on this connection. */
  isNews(NID_PACKET: number, content: unknown): boolean {
    if (this.told.has(NID_PACKET) && this.told.get(NID_PACKET) === content) return false;
    this.told.set(NID_PACKET, content);
    return true;
  }

  /** Sends those of the packets that differ from their last sending. */
  update(over: StmFunction, ...packets: StmPacket[]): void {
    if (!this.connections.get(over)) return;
    const changed = packets.filter((packet) => this.isNews(packet.NID_PACKET, JSON.stringify(packet)));
    if (changed.length > 0) this.send(over, ...changed);
  }

  forgetTold(packets: readonly number[]): void {
    for (const number of packets) this.told.delete(number);
  }

  order(order: StmOrder): void {
    this.send('control', { NID_PACKET: 14, NID_STMSTATEORDER: STM_ORDERS[order] });
    this.request = undefined;
    this.owesColdStandby = false;
    if (order === 'FA') this.fail();
    else this.pending = { order, time: this.unit.time };
  }

  fail(): void {
    this.state = 'FA';
    this.pending = this.dataEntrySince = undefined;
    this.showsDataNeed = false;
  }

  /** A final disconnection by the on-board. */
  close(over: StmFunction): void {
    this.unit.emit({ port: 'STM', event: 'disconnect', stm: this.id, function: over, final: true });
    this.closed(over, 'on-board', true);
  }

  closed(over: StmFunction, by: 'STM' | 'on-board', final: boolean): void {
    if (!this.connections.delete(over) || over !== 'control') return;
    const event = { M_DISCSENDER: +(by === 'on-board'), M_DISCTYPE: +!final, M_DISCREASON: BY_APPLICATION };
    this.unit.record({ NID_MESSAGE: 14, NID_STMX: this.id, NID_STMEVENT: 0, ...event });
    this.final ||= final;
    // H16.
    if (final && this.state !== 'NP') this.fail();
  }

  noteExchange(packet: StmPacket): void {
    if (RECORDED.includes(packet.NID_PACKET)) this.record(packet);
  }

  record(packet: StmPacket): void {
    const STM_PACKET = recordedStmPacket(packet);
    const event = { NID_STMPACKET: packet.NID_PACKET, L_STMPACKET: STM_PACKET.length, STM_PACKET };
    this.unit.record({ NID_MESSAGE: 14, NID_STMX: this.id, NID_STMEVENT: 2, ...event });
  }
}
