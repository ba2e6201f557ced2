import { contentsFault, fromHex, versionOf, type SystemVersion } from '../../language';
import type { Input } from '../meaning';
import { Defect, type PlannedStep } from '../plan';
import { PRIMITIVE_CALLS } from '../steps/simple-inputs';
import { requireAgreement } from './agreement';
import { calledMessage } from './called';
import { breachesOfMessage } from './engineering-rules';
import type { Journey } from './journey';
import {
  packetsOf,
  rawCode,
  readPrinted,
  typedValue,
  valueOf,
  warnOfInvalid,
  type Part,
  type Printed,
} from './printed';
import type { PlacedRow } from './route';
import { identityOf } from './trackside';

const MESSAGE_FROM_RIU = 8;
const MESSAGE_FROM_RBC = 9;
const SYSTEM_VERSION = 32;
const SESSION_ENDED = 39;
const UNKNOWN_LRBG = 2 ** 24 - 1;
const LAST_KNOWN_RBC = 16383;
/** RBC 1 of Subset-094 table 17. */
const PRESEQUENCE_RBC = identityOf(352, 1515);

interface Peer {
  fixture: 'rbc' | 'secondRbc' | 'riu';
  id?: number;
  phone?: string;
  connected: boolean;
  version: SystemVersion;
}

/** The two RBCs and the infill unit. A step does not say which one it means: that follows from the order of events. */
export class Radio {
  private readonly peers: [Peer, Peer, Peer];
  /** The one that the unit was last told to call. */
  private called: Peer;

  constructor(
    private readonly journey: Journey,
    connected: boolean,
  ) {
    const { version } = journey;
    this.peers = [
      { fixture: 'rbc', id: connected ? PRESEQUENCE_RBC : undefined, connected, version },
      { fixture: 'secondRbc', connected: false, version },
      { fixture: 'riu', connected: false, version },
    ];
    this.called = this.peers[0];
  }

  /** The driver or the trackside tells the unit whom to call. An RBC that is not connected takes on that identity. */
  name(step: PlannedStep, id: number, phone?: string, type: 'RBC' | 'RIU' = 'RBC'): void {
    const peers = this.peers.filter(({ fixture }) => (fixture === 'riu') === (type === 'RIU'));
    const peer = peers.find((it) => it.id === id) ?? peers.find((it) => !it.connected);
    if (!peer && type === 'RIU')
      return step.notJudged('it names a second infill unit while one is connected, and this lab has one.');
    if (!peer) return step.notJudged('it names a third RBC while two are connected, and this lab has two.');
    const version = type === 'RIU' ? this.journey.version : undefined;
    if (peer.id !== id || (phone && peer.phone !== phone)) step.do(peer.fixture, 'configure', { id, phone, version });
    this.called = Object.assign(peer, { id, phone: phone ?? peer.phone });
  }

  /** Takes note of the RBCs and infill units in orders to establish a session or to hand over. */
  noteOrders(step: PlannedStep, message: Pick<Printed, 'packets'>): void {
    for (const packet of packetsOf(message, 133, 143).filter((each) => valueOf(each, 'Q_RIU') === 1)) {
      this.name(
        step,
        identityOf(valueOf(packet, 'NID_C') ?? 0, valueOf(packet, 'NID_RIU') ?? 0),
        phoneOf(packet),
        'RIU',
      );
    }
    for (const packet of packetsOf(message, 42, 131)) {
      const [country = 0, id = LAST_KNOWN_RBC] = [valueOf(packet, 'NID_C'), valueOf(packet, 'NID_RBC')];
      if (valueOf(packet, 'Q_RBC') !== 0 && id !== LAST_KNOWN_RBC)
        this.name(step, identityOf(country, id), phoneOf(packet));
    }
  }

  /** The unit releases a connection: in a handover, that to the RBC which it leaves. */
  noteRelease(): void {
    (this.peers.find((peer) => peer.connected && peer !== this.called) ?? this.called).connected = false;
  }

  plan(row: PlacedRow, input: Extract<Input, { kind: 'radio' }>, trigger: object, way: number): void {
    const { step, source } = row;
    const { primitive } = input;
    if (primitive === 'SA-DATA.Indication' || primitive === 'SA-HP-DATA.Indication') {
      const [table, another] = row.called ? [calledMessage(row, input, this.journey)] : source.tables;
      if (!table) throw new Defect('the step sends a radio message, and has no table.', undefined, 'missing-table');
      if (another) throw new Defect('the step sends one radio message, and has tables for several.', another.place);
      const highPriority = primitive === 'SA-HP-DATA.Indication' || undefined;
      return this.send(row, input, { table, way, options: { ...trigger, highPriority, stamp: row.own.stamp } });
    }
    if (Object.keys(input.fields ?? {}).length > 0)
      step.notJudged(`this lab cannot give ${primitive} the values of ${Object.keys(input.fields ?? {}).join(', ')}.`);
    const confirms = primitive === 'SA-CONNECT.Confirm';
    const peer =
      primitive === 'SA-REGISTRATION.Indication' ? this.peers[0] : this.sender(row, confirms ? 'new' : 'old');
    if (row.comment.enteredRbc && !peer.phone) step.open('no step before it enters an RBC and its phone number.');
    const dialled = confirms && row.comment.enteredRbc ? peer.phone : undefined;
    step.act(peer.fixture, PRIMITIVE_CALLS[primitive], { ...trigger, dialled });
    if (primitive !== 'SA-REGISTRATION.Indication') peer.connected = confirms;
  }

  private send(
    row: PlacedRow,
    input: Extract<Input, { kind: 'radio' }>,
    { table, way, options }: { table: Printed['table']; way: number; options: object },
  ): void {
    const { trackside, scenario, bench, carried } = this.journey;
    const { step } = row;
    const number = input.fields?.NID_MESSAGE;
    const peer = this.sender(row, number === SYSTEM_VERSION ? 'new' : number === SESSION_ENDED ? 'old' : undefined);
    const message = readPrinted(row, table, peer.version, scenario.symbols);
    const { header, packets, typed } = message;
    step.messages.push(message.hex);
    requireAgreement(row, input, [message], trackside.symbols);

    const NID_MESSAGE = valueOf(header, 'NID_MESSAGE') ?? 0;
    const lrbg = valueOf(header, 'NID_LRBG') ?? UNKNOWN_LRBG;
    const reference = trackside.group(lrbg);
    warnOfInvalid(row, message);
    for (const breach of breachesOfMessage(header, packets)) step.warn(...breach);
    const contents =
      typeof typed === 'object' && contentsFault(typed as never, peer.version, peer.fixture === 'riu' ? 'riu' : 'rbc');
    if (contents) step.warn('invalid-message', `${contents}.`);
    if (lrbg !== UNKNOWN_LRBG && !reference)
      step.warn(
        'unknown-lrbg',
        `NID_LRBG names group ${Math.floor(lrbg / 2 ** 14)}/${lrbg % 2 ** 14}, which the train has not passed.`,
      );

    step.act(peer.fixture, 'send', this.codeOf(row, message), options);
    const announced = NID_MESSAGE === SYSTEM_VERSION ? versionOf(valueOf(header, 'M_VERSION') ?? 0) : undefined;
    if (announced) peer.version = announced < bench.unit.systemVersion ? announced : bench.unit.systemVersion;
    trackside.note(step, message);
    if (reference) trackside.link(step, message, reference, way);
    this.noteOrders(step, message);
    carried.set(peer.fixture === 'riu' ? MESSAGE_FROM_RIU : MESSAGE_FROM_RBC, { fields: { NID_MESSAGE } });
  }

  /** Typed only if the bits are the printed ones in whichever version the RBC then speaks. */
  private codeOf(row: PlacedRow, { typed, fields, hex, version }: Printed): unknown {
    const bytes = fromHex(hex);
    const own = this.journey.version;
    const text = (value: unknown): string =>
      JSON.stringify(value, (_, it: unknown) => (typeof it === 'bigint' ? `${it}` : it));
    const alike = own === version || text(typedValue('radio', { bytes, bits: bytes.length * 8 }, own)) === text(typed);
    if (typeof typed === 'string' || !alike || row.own.stamp === false) return rawCode(row, fields, 6);
    const { T_TRAIN, replyTo, packets, ...header } = typed as Record<string, unknown> & { packets: unknown[] };
    return { ...header, packets: packets.length > 0 ? packets : undefined };
  }

  /** With two connections, `likely` says whether the input belongs to the session that begins or to the one that ends. */
  private sender({ own, step }: PlacedRow, likely?: 'new' | 'old'): Peer {
    if (own.rbc) return this.peers[own.rbc - 1]!;
    const [first, second] = this.peers.filter(({ connected }) => connected);
    if (likely === 'new' || !first) return this.called;
    if (!second) return first;
    if (!likely)
      step.open('two RBCs are connected, and it does not say which one sends. Give it in a scenario, as "rbc".');
    return first === this.called ? second : first;
  }
}

/** NID_RADIO has a digit in four bits, and is filled up with F (SRS 7.5.1.95). */
function phoneOf(packet: Part): string | undefined {
  const code = packet.find(([name]) => name === 'NID_RADIO')?.[2];
  return /^(\d+)f*$/.exec(code?.toString(16).padStart(16, '0') ?? '')?.[1];
}
