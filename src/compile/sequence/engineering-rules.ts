// The engineering rules of Subset-040 (v4.0.0). They bind the trackside, and a test may break them on purpose.
import { metres } from '../../language';
import { packetsOf, valueOf, valuesOf, type Part } from './printed';

export type Breach = [rule: string, cause: string];

/** 4.3.2.1: by packet, the variable that each element has, and the most elements. */
const MOST_ELEMENTS: Record<number, [name: string, most: number]> = {
  5: ['D_LINK', 30],
  12: ['L_SECTION', 5],
  15: ['L_SECTION', 5],
  49: ['NID_BG', 15],
  51: ['D_AXLELOAD', 15],
  58: ['D_LOC', 15],
  63: ['NID_BG', 15],
  67: ['D_TRACKCOND', 5],
  68: ['D_TRACKCOND', 20],
  69: ['D_TRACKCOND', 5],
  70: ['D_SUITABILITY', 3],
  80: ['D_MAMODE', 3],
};
const MOST_PACKETS: Record<number, number> = { 6: 10, 65: 10, 88: 10 };
const MOST_RADIO_BYTES = 500;
const WIDEST_SPACING = 12;

const NO_DISTANCE = 32767;
const LAST_KNOWN_RBC = 16383;
const SHUNTING = 1;
const SH_AUTHORISED = 28;

/** Of one radio message, or of all the telegrams of a group. */
export function breachesOfMessage(header: Part, packets: Part[]): Breach[] {
  const of = (...numbers: number[]): Part[] => packetsOf({ packets }, ...numbers);
  const values = (name: string, ...numbers: number[]): number[] => of(...numbers).flatMap((it) => valuesOf(it, name));
  const counts = packets.flatMap((packet): string[] => {
    const number = Number(packet[0]?.[2]);
    const [name = '', most = Infinity] = MOST_ELEMENTS[number] ?? [];
    const count = valuesOf(packet, name).length;
    if (count > most) return [`packet ${number} has ${count} elements with ${name}, and may have ${most}.`];
    const same = of(number);
    const tooMany = same[0] === packet && same.length > (MOST_PACKETS[number] ?? Infinity);
    return tooMany ? [`there are ${same.length} packets ${number}, and there may be ${MOST_PACKETS[number]}.`] : [];
  });
  const texts = packets.filter((packet) => valueOf(packet, 'D_TEXTDISPLAY') !== undefined);
  const combinations = [
    of(49).length > 0 &&
      !values('M_MAMODE', 80).includes(SHUNTING) &&
      valueOf(header, 'NID_MESSAGE') !== SH_AUTHORISED &&
      'packet 49 comes without a mode profile for Shunting.',
    of(80).some(hasOverlappingAreas) && 'the areas of a mode profile overlap.',
    values('V_MAIN', 12).includes(0) &&
      of(80).some((packet) => valueOf(packet, 'D_MAMODE') !== 0) &&
      'with V_MAIN = 0, a mode profile does not start at distance 0.',
    valueOf(header, 'Q_LINK') === 0 && of(5).length > 0 && of(136).length === 0 && 'an unlinked group sends linking.',
    values('NID_TSR', 65).some((id) => values('NID_TSR', 66).includes(id)) && 'one TSR is both given and revoked.',
    [...of(131), ...texts].some((packet) => valueOf(packet, 'NID_RBC') === LAST_KNOWN_RBC) &&
      'a handover or a text names the last known RBC.',
    texts.some((it) => valueOf(it, 'D_TEXTDISPLAY') === NO_DISTANCE && valueOf(it, 'L_TEXTDISPLAY') !== NO_DISTANCE) &&
      'a text ends by location, and does not start by location.',
  ];
  const bits = [header, ...packets].flat().reduce((sum, [, length]) => sum + length, 0);
  const bytes = valueOf(header, 'NID_MESSAGE') === undefined ? 0 : Math.ceil(bits / 8);
  return [
    ...under('4.2.2.1', [
      bytes > MOST_RADIO_BYTES && `the message has ${bytes} bytes, and may have ${MOST_RADIO_BYTES}.`,
    ]),
    ...under('4.2.4', combinations),
    ...under('4.3.2.1', counts),
  ];
}

function hasOverlappingAreas(packet: Part): boolean {
  const lengths = valuesOf(packet, 'L_MAMODE').map((length) => metres('L_MAMODE', length, 1));
  return valuesOf(packet, 'D_MAMODE').some((distance, index) => distance < (lengths[index - 1] ?? 0));
}

/** `locations` are those of a group's balises as they are passed, and `previous` is that of the balise before them. */
export function breachesOfLayout(locations: number[], way: number, previous: number | undefined): Breach[] {
  const widest = Math.max(0, ...locations.slice(1).map((location, index) => Math.abs(location - locations[index]!)));
  return [
    ...under('4.1.1.2', [
      widest > WIDEST_SPACING && `two balises are ${widest} m apart, and may be ${WIDEST_SPACING} m.`,
    ]),
    ...under('4.1.1.7', [
      previous !== undefined && (locations[0]! - previous) * way <= 0 && 'the group reaches into the one before it.',
    ]),
  ];
}

const under = (clause: string, causes: (string | false)[]): Breach[] =>
  causes.flatMap((cause): Breach[] => (cause ? [[`Subset-040 ${clause}`, cause]] : []));
