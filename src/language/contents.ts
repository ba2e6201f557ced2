// Decoding takes any packet anywhere, since tests send wrong ones on purpose. These say what is allowed.
import { PACKETS, senderOf } from './catalogues';
import type { SystemVersion } from './states';
import { IN_LOOPS, MESSAGE_CONTENTS, NOT_IN_BALISES, type Contents } from './tables/contents';

/** The packets that a radio message must and may hold. */
export function messageContents(
  NID_MESSAGE: number,
  version: SystemVersion,
  from: 'rbc' | 'riu' = 'rbc',
): Required<Pick<Contents, 'required' | 'optional'>> {
  const { required = [], optional = [], optionalFromRiu = optional } = MESSAGE_CONTENTS[version][NID_MESSAGE] ?? {};
  const { table } = PACKETS[senderOf(NID_MESSAGE)][version];
  return { required, optional: (from === 'riu' ? optionalFromRiu : optional).filter((number) => table[number]) };
}

/** What is wrong with the choice of a radio message's packets, if anything is. */
export function contentsFault(
  { NID_MESSAGE, packets }: { NID_MESSAGE: number; packets: readonly { NID_PACKET: number }[] },
  version: SystemVersion,
  from: 'rbc' | 'riu' = 'rbc',
): string | undefined {
  const { required, optional } = messageContents(NID_MESSAGE, version, from);
  const numbers = packets.map((packet) => packet.NID_PACKET);
  const missing = required.findIndex((choices, index) => !choices.includes(numbers[index] ?? -1));
  if (missing >= 0)
    return `message ${NID_MESSAGE} needs packet ${required[missing]!.join(' or ')} in place ${missing + 1}`;
  const stray = numbers.slice(required.length).find((number) => !optional.includes(number));
  return stray === undefined ? undefined : `packet ${stray} is not an optional packet of message ${NID_MESSAGE}`;
}

/** Whether a balise or a loop may transmit a track packet. */
export function mayTransmit(medium: 'balise' | 'loop', NID_PACKET: number, version: SystemVersion): boolean {
  if (!PACKETS.track[version].table[NID_PACKET]) return false;
  if (medium === 'balise') return !NOT_IN_BALISES.includes(NID_PACKET);
  return IN_LOOPS.includes(NID_PACKET) || (NID_PACKET === 66 && version <= '2.1');
}
