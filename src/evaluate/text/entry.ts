import {
  ALL_STMS,
  decodeLoop,
  decodeTelegram,
  fffisTitle,
  fromHex,
  jruTitle,
  LEVELS,
  MODES,
  type DmiDisplay,
  type DmiInput,
} from '../../language';
import type { LogEntry, RunRecord } from '../../record';
import { decodedCarried, decodeEntry, type Decoded, type MessageEntry } from '../evidence/decode';
import { isHeaderVariable, valueOf, type Variable } from '../evidence/variables';
import { describeRailwayEvent } from '../railway/text';
import { describeExpectation, testMessageTitle, words } from './expectation';
import { metres, rounded } from './units';

/** Lengths and stamps, which say nothing that the line does not. */
const UNSAID =
  /^(L_(MESSAGE|PACKET|TEXT|CAPTION|VALUE|STMPACKET|TEST_MESSAGE)|NID_TEST_MESSAGE|STM_PACKET|Q_UPDOWN|Q_MEDIA)$/;
const BIT_SETS = /^(DMI_SYMB_STATUS|DMI_SOUND_STATUS|SYSTEM_STATUS_MESSAGE)$/;
const SAID_OF_HEADER = /^(NID_LRBG|D_LRBG|L_DOUBTOVER|L_DOUBTUNDER|V_TRAIN)$/;

export function describeValue({ name, value, metres: isDistance, special }: Variable): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (special) return `${value} (${special})`;
  if (!BIT_SETS.test(name)) return isDistance ? `${value} m` : String(value);
  const digits = [...value.toString(2)].reverse();
  return `bits [${digits.flatMap((digit, place) => (digit === '1' ? [place + 1] : [])).join(' ')}]`;
}

function listed(variables: readonly Variable[]): string {
  return variables.flatMap((it) => (UNSAID.test(it.name) ? [] : [`${it.name}=${describeValue(it)}`])).join(', ');
}

function describeCarried({ carried, packets }: Decoded): string {
  const first = carried.findIndex(({ name }) => name === 'NID_PACKET');
  const header = first < 0 ? carried : carried.slice(0, first);
  return [listed(header), ...packets.map((packet) => `{${listed(packet)}}`)].join(' ');
}

function describeRecord(decoded: Decoded, { run }: RunRecord): string {
  const { own } = decoded;
  const number = (name: string): number => Number(valueOf(own, name));
  const body = [listed(own.filter(({ name }) => !isHeaderVariable(name))), describeCarried(decoded)]
    .filter(Boolean)
    .join(', ');
  const state = `${LEVELS[number('M_LEVEL')] ?? 'level ?'} ${MODES[number('M_MODE')] ?? 'mode ?'}`;
  const header = `[${state}, ${listed(own.filter(({ name }) => SAID_OF_HEADER.test(name)))}]`;
  return [
    `JRU ${number('NID_MESSAGE')}`,
    jruTitle(number('NID_MESSAGE'), run.bench.unit.recorderVersion),
    body && `(${body})`,
    header,
  ]
    .filter(Boolean)
    .join(' ');
}

function headOf(entry: MessageEntry): string {
  const way = entry.io === 'O' ? 'to' : 'from';
  if (entry.kind === 'adaptor') return entry.port;
  if (entry.kind === 'fffis') return `FFFIS ${entry.io === 'O' ? 'from' : 'to'} the unit`;
  if (entry.kind === 'radio') return `${entry.primitive} ${way} ${entry.peer}`;
  const stm = entry.stm === ALL_STMS ? 'all STMs' : `STM ${entry.stm}`;
  return `${entry.final ? 'final ' : ''}${entry.event} ${way} ${stm} (${entry.function})`;
}

function describeMessage(entry: MessageEntry, record: RunRecord): string {
  const decoded = decodeEntry(entry, record.run.bench.unit.recorderVersion);
  const head = headOf(entry);
  if (decoded.error) return `${head}: cannot be read (${decoded.error})${entry.hex ? `: ${entry.hex}` : ''}`;
  if (entry.kind === 'fffis') {
    const variables = decoded.own.filter(({ name }) => name !== 'M_PACKETUSER');
    return `${head}: ${fffisTitle(Number(valueOf(decoded.own, 'M_PACKETUSER')))} (${listed(variables)})`;
  }
  if (entry.kind !== 'adaptor') return entry.hex ? `${head}: ${describeCarried(decoded).trim()}` : head;
  if (entry.port === 'JRI') return describeRecord(decoded, record);
  return `${testMessageTitle(Number(valueOf(decoded.own, 'NID_TEST_MESSAGE')))}: ${listed(decoded.own)}`;
}

function describeTelegram(hex: string, decode: typeof decodeTelegram | typeof decodeLoop): string {
  const decoded = decode(fromHex(hex));
  if (!decoded.ok) return `cannot be read (${decoded.error.message}): ${hex}`;
  return describeCarried(decodedCarried(decoded.ownFields, decoded.packetFields));
}

function describeInput(input: DmiInput): string {
  if (input.action === 'press') return `presses ${input.button}`;
  if (input.action !== 'enter') return `${input.action}s`;
  return input.value === undefined
    ? `confirms ${input.window}`
    : `enters ${input.window} ${JSON.stringify(input.value)}`;
}

function describeChanges(changes: Partial<DmiDisplay>): string {
  return Object.entries(changes)
    .map(([name, value]) => `${words(name)} ${value === null ? 'none' : JSON.stringify(value)}`)
    .join(', ');
}

/** One decoded line, without time and location. */
export function describeEntry(entry: LogEntry, record: RunRecord): string {
  switch (entry.kind) {
    case 'adaptor':
    case 'radio':
    case 'stm':
    case 'fffis':
      return describeMessage(entry, record);
    case 'telegram':
      return `telegram at ${metres(entry.balise)}: ${describeTelegram(entry.hex, decodeTelegram)}`;
    case 'loop': {
      const loop = `loop from ${entry.extent.map((end) => metres(end)).join(' to ')}, Q_SSCODE=${entry.spreadingCode}`;
      return entry.on ? `${loop}: ${describeTelegram(entry.hex, decodeLoop)}` : `${loop}: the signal ends`;
    }
    case 'driver':
      return `driver ${describeInput(entry.input)}`;
    case 'display':
      return `DMI: ${describeChanges(entry.changes)}`;
    case 'observation': {
      const answer = entry.seen === null ? 'cannot tell' : entry.seen ? 'confirms' : 'denies';
      const expectation = record.expectations[entry.expectation];
      return `operator ${entry.operator} ${answer}: ${expectation ? describeExpectation(expectation) : 'an unknown check'}`;
    }
    case 'motion':
      return `${rounded(entry.speed, 1)} km/h, ${rounded(entry.acceleration, 2)} m/s2, pipe ${rounded(entry.pipePressure, 2)} bar`;
    case 'odometry':
      return `odometer told ${metres(entry.distance)}`;
    case 'alive':
      return `links up${entry.since === undefined ? '' : ` after ${entry.since} ms`}: ${entry.interfaces.join(', ') || 'none'}`;
    case 'unwatched':
      return `the link of ${entry.interfaces.join(', ')} cannot be asked whether it is alive`;
    case 'power':
      return `power ${entry.on ? 'on' : 'off'}`;
    case 'stimulus':
      return `${entry.edge}: ${record.stimuli[entry.stimulus]?.description ?? `stimulus ${entry.stimulus}`}`;
    case 'railway':
      return describeRailwayEvent(entry.event);
    case 'status':
      return entry.text;
    case 'halt':
      return `halt (${entry.cause}): ${entry.reason}`;
  }
}
