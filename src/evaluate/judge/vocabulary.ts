import {
  canonicalName,
  fffisDefinition,
  fffisSender,
  fffisTitle,
  jruDefinition,
  LOOP_HEADER,
  messageDefinition,
  packetDefinition,
  senderOf,
  stmDefinition,
  SYSTEM_VERSIONS,
  TELEGRAM_HEADER,
  TEST_MESSAGES,
  variable,
  variablesOf,
  type Definition,
  type Layout,
  type Sender,
} from '../../language';
import {
  termsOf,
  type BenchFacts,
  type Conditions,
  type Content,
  type EventObservable,
  type Expectation,
} from '../../record';
import { interfaceOf } from '../evidence/liveness';
import { parseName } from '../evidence/variables';
import { maskBits } from '../match/conditions';
import { neverShown } from '../match/display';
import { isEvent } from '../match/sharing';
import { unseenIn } from '../match/unseen';

/** The widest that each variable can be; 0 for any width. */
type Widths = ReadonlyMap<string, number>;

const NUMBERS = Array.from({ length: 256 }, (_, number) => number);
const STM_INFORMATION = 14;
const TEXTS = ['X_TEXT', 'X_CAPTION', 'X_VALUE', 'DRIVER_ID', 'PROPRIETARY_DATA'];
const CARRIED: Readonly<Record<number, Sender>> = {
  5: 'train',
  6: 'track',
  7: 'track',
  8: 'track',
  9: 'track',
  10: 'train',
};

const known = new Map<string, Widths>();

function widthsIn(key: string, layouts: () => (Layout | undefined)[]): Widths {
  const earlier = known.get(key);
  if (earlier) return earlier;
  const widths = new Map<string, number>();
  for (const { name, bits } of [...new Set(layouts())].flatMap((layout) => (layout ? variablesOf(layout) : []))) {
    widths.set(canonicalName(name), Math.max(bits, widths.get(canonicalName(name)) ?? 0));
  }
  known.set(key, widths);
  return widths;
}

/** The number that a condition fixes, or else every number. */
const numbersFor = (condition: unknown): number[] => (typeof condition === 'number' ? [condition] : NUMBERS);
const keyFor = (condition: unknown): string => (typeof condition === 'number' ? String(condition) : 'any');

function packetWidths(sender: Sender, number: unknown): Widths {
  return widthsIn(`${sender} packet ${keyFor(number)}`, () =>
    numbersFor(number).flatMap((it) => SYSTEM_VERSIONS.map((version) => packetDefinition(it, sender, version)?.layout)),
  );
}

function messageWidths(sender: Sender, number: unknown): Widths {
  return widthsIn(`${sender} message ${keyFor(number)}`, () =>
    numbersFor(number)
      .filter((it) => senderOf(it) === sender)
      .flatMap((it) => SYSTEM_VERSIONS.map((version) => messageDefinition(it, version)?.layout)),
  );
}

function stmWidths(number: unknown): Widths {
  return widthsIn(`STM packet ${keyFor(number)}`, () => numbersFor(number).map((it) => stmDefinition(it)?.layout));
}

/** A set of conditions, with all the places where its names are sought. */
type Scope = readonly [conditions: Conditions | undefined, ...places: Widths[]];

function carriedPlaces(carrier: number, fields: Conditions | undefined): Widths[] {
  const sender = CARRIED[carrier];
  if (!sender) return [];
  const header = { 6: TELEGRAM_HEADER, 7: LOOP_HEADER }[carrier];
  const head = header ? widthsIn(`header ${carrier}`, () => [header]) : messageWidths(sender, fields?.NID_MESSAGE);
  return head.size ? [head, packetWidths(sender, undefined)] : [];
}

/** `carriers` are the juridical messages that would hold such content. */
function contentScopes(carriers: number[], { fields, packets = [] }: Content = {}): Scope[] {
  const senders = [...new Set(carriers.flatMap((carrier) => CARRIED[carrier] ?? []))];
  return [
    [fields, ...carriers.flatMap((carrier) => carriedPlaces(carrier, fields))],
    ...packets.map((packet): Scope => [packet, ...senders.map((sender) => packetWidths(sender, packet.NID_PACKET))]),
  ];
}

function stmScopes(
  { stm, function: over, packet }: EventObservable & { kind: 'stm' },
  unit: BenchFacts['unit'],
): Scope[] | string {
  if (!unit.fitted?.stms.includes(stm)) return `the unit is not fitted with STM ${stm}`;
  if (!packet) return over === 'odometer' ? 'the odometer function has no connection to close' : [];
  const { NID_PACKET } = packet;
  const definition = typeof NID_PACKET === 'number' ? stmDefinition(NID_PACKET) : undefined;
  if (!definition || definition.sender === 'stm' || (definition.function ?? over) !== over)
    return `the ${over} function has no packet ${JSON.stringify(NID_PACKET)} to send`;
  return [[packet, stmWidths(NID_PACKET)]];
}

function fffisScopes({ packet, fields }: EventObservable & { kind: 'fffis' }, sender: string): Scope[] | string {
  const definition = fffisDefinition(packet);
  if (!definition || fffisSender(packet) !== sender) return `the ${sender} has no packet ${fffisTitle(packet)} to send`;
  return [[fields, widthsIn(`FFFIS ${packet}`, () => [{ T_PRODUCED: 32 }, definition.layout])]];
}

function scopesOf(observable: EventObservable, { unit, device }: BenchFacts): Scope[] | string {
  if (observable.kind === 'fffis') return fffisScopes(observable, device ?? 'kernel');
  if (observable.kind === 'cmd') return [[observable.fields, widthsIn('test 70', () => [TEST_MESSAGES[70].layout])]];
  if (observable.kind === 'stm') return stmScopes(observable, unit);
  if (observable.kind === 'radio')
    return contentScopes(observable.primitive === 'SA-DATA.Request' ? [10] : [], observable);
  const { message, fields } = observable;
  if (observable.kind === 'tiu-message') {
    const definition = (TEST_MESSAGES as Record<number, Definition & { port: string; io: string }>)[observable.message];
    if (definition?.io !== 'O' || !definition.port.startsWith('TIU'))
      return `test message ${message} is no output on the TIU`;
    return [[fields, widthsIn(`test ${message}`, () => [definition.layout])]];
  }
  const version = unit.recorderVersion;
  const own = widthsIn(`${version} ${message}`, () =>
    numbersFor(message).map((it) => jruDefinition(it, version)?.layout),
  );
  if (own.size === 0) return `Subset-027 v${version} has no message ${message}`;
  const carriers = message === 'any' ? Object.keys(CARRIED).map(Number) : [message];
  const fallback = carriers.flatMap((carrier) => carriedPlaces(carrier, undefined));
  if (message === STM_INFORMATION) fallback.push(stmWidths(fields?.NID_STMPACKET));
  return [[fields, own, ...fallback], ...contentScopes(carriers, observable.carries)];
}

function faultOfScope([fields, ...places]: Scope): string | undefined {
  for (const { name: given, condition } of termsOf({ kind: 'jru', message: 'any', fields })) {
    const [name] = parseName(given);
    const widths = places.flatMap((place) => place.get(name) ?? []);
    const isNumber = /^NID_(PACKET|MESSAGE)$/.test(name) && typeof condition === 'number';
    if (widths.length === 0)
      return isNumber ? `it can never have ${name}=${condition}` : `it can never have a variable ${given}`;
    if (TEXTS.includes(name) || widths.includes(0)) continue;
    const bits = Math.max(...widths);
    if (typeof condition === 'string' && !/^-?\d+$/.test(condition))
      return `${name} is a number, and never "${condition}"`;
    if (typeof condition === 'number' && condition >= 2 ** bits && !variable(name)?.scaled) {
      return `${name} has ${bits} bits, and is never ${condition}`;
    }
    if (typeof condition !== 'object') continue;
    const highest = 'bit' in condition ? condition.bit : 'mask' in condition ? maskBits(condition.mask)[0]?.[0] : 0;
    if (highest && highest > bits) return `${name} has ${bits} bits, and no bit ${highest}`;
  }
  return undefined;
}

/** Why no log of this bench could settle an expectation: a NOT step would pass, and any other fail, whatever the unit did. */
export function whyUnjudgeable({ observable }: Expectation, bench: BenchFacts): string | undefined {
  const link = interfaceOf(observable);
  // The lab hears the kernel of an on-board whenever it plays the odometer.
  const heard = observable.kind === 'fffis' && !bench.device && (!bench.link || 'FFFIS' in bench.link.drivers);
  if (!heard && !bench.observes.includes(link)) return `the bench "${bench.name}" does not observe the ${link}`;
  if (observable.kind === 'tiu-message' && bench.link?.uncarried.includes(observable.message))
    return `no link of the bench "${bench.name}" carries test message ${observable.message}`;
  if (observable.kind === 'dmi') return neverShown(observable.shows) ?? unseenIn(observable.shows, bench.link?.dmi);
  if (observable.kind === 'state')
    return (observable.levels ?? observable.modes) ? undefined : 'it names no level and no mode';
  if (!isEvent(observable)) return undefined;
  const scopes = scopesOf(observable, bench);
  return typeof scopes === 'string' ? scopes : scopes.map(faultOfScope).find(Boolean);
}
