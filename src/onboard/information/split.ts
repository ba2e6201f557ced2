import { metres, type Information, type InformationKind } from '../kernel/information';
import { countryOf, identity, type Message, type Packet } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { Location, type Direction, type Origin, type Reference } from '../position/location';
import { kindsOf, MESSAGE_KINDS, NEEDS_REFERENCE, rankOf } from './kinds';
import { translate, type OldPacket } from './translate';

const BOTH_DIRECTIONS = 2;
const INFILL_REFERENCE = 136;

/** A consistent message from a balise group or an RBC. */
export interface Received {
  /** The packets of each telegram, or of the one radio message. */
  readonly parts: readonly (readonly (Packet | OldPacket)[])[];
  /** X of the sender's system version. */
  readonly major: number;
  readonly group: Reference | undefined;
  /** The direction that the information must be valid for (3.6.3.1.3). */
  readonly direction: Direction;
  readonly time: number;
  readonly radio?: { readonly rbc: number; readonly stamp: number; readonly message: Message };
}

/** The information of a message that is valid for the train, in the order in which it is to be judged. */
export function split(unit: Unit, received: Received): Information[] {
  const { group, direction, radio } = received;
  // 3.6.3.1.3.1, 3.6.3.1.4.
  const nominal = unit.position.lrbg ? group?.nominal : undefined;
  const isValid = (item: object): boolean =>
    !('Q_DIR' in item) ||
    item.Q_DIR === BOTH_DIRECTIONS ||
    (nominal !== undefined && item.Q_DIR === +(direction === nominal));

  const plain: (Packet | OldPacket)[] = [];
  const infill: (Packet | OldPacket)[] = [];
  for (const part of received.parts) {
    let into = plain;
    for (const packet of part.filter(isValid)) {
      if (packet.NID_PACKET === INFILL_REFERENCE) into = infill;
      into.push(packet);
    }
  }

  const message = radio && isValid(radio.message) ? radio.message : undefined;
  const all = [...piecesOf(unit, received, plain, message), ...piecesOf(unit, received, infill, undefined)];
  return group ? all : all.filter(({ kind }) => !NEEDS_REFERENCE.has(kind));
}

function piecesOf(unit: Unit, received: Received, raw: (Packet | OldPacket)[], message?: Message): Information[] {
  const { group, direction, time, radio } = received;
  const country = countryOf(group?.id ?? radio?.rbc ?? 0);
  const circumstances = { stored: unit.national.packet, operated: unit.majorVersion, country };
  const packets = received.major === 1 ? translate(raw as OldPacket[], circumstances) : (raw as Packet[]);
  const [first] = packets;
  const mainSignal =
    first?.NID_PACKET === INFILL_REFERENCE ? identity(first.NID_C ?? country, first.NID_BG) : undefined;
  const infill = mainSignal !== undefined;
  const reversed = direction !== unit.position.orientation;

  const piece = (kind: InformationKind, content: Information['content']): Information => {
    const at = (distance: number): Location => {
      const signal = infill ? unit.linking.locate(mainSignal) : undefined;
      if (signal) return signal.plus(distance);
      const origin = unit.rules.originOf(kind, originOf(unit, received), unit.position);
      return new Location(origin, reversed ? -distance : distance, unit.position);
    };
    return { kind, content, packets, radio, infill, mainSignal, reversed, group, time, at };
  };

  const own = message && MESSAGE_KINDS[message.NID_MESSAGE];
  const pieces = packets.flatMap((packet) =>
    kindsOf(packet, infill, radio?.message).map((kind) => piece(kind, packet as Information['content'])),
  );
  if (own) pieces.push(piece(own, message as Information['content']));
  return pieces.sort((a, b) => rankOf(a.kind) - rankOf(b.kind));
}

/** What an unlinked group has sent moves with that group. All else stays where it is put on the map. */
function originOf({ position }: Unit, { group, radio }: Received): Origin {
  if (!group) return { place: position.placeOf(position.reading), unlinked: false };
  if (group.unlinked) return group;
  // 3.6.3.2.5: D_REF counts in the LRBG's nominal direction.
  const shift = radio && 'D_REF' in radio.message ? metres(radio.message, radio.message.D_REF) : 0;
  return { place: group.place + shift * (group.nominal ?? position.orientation), unlinked: false };
}
