import type { Information } from '../kernel/information';
import { countryOf, identities } from '../kernel/language';

/** The groups that may be passed in SH (packet 49) or SR (packet 63), if the message names them. */
export function baliseList({ packets, group, radio }: Information, number: 49 | 63): number[] | undefined {
  const packet = packets.find((each) => each.NID_PACKET === number);
  return packet && 'groups' in packet ? identities(packet.groups, countryOf(group?.id ?? radio?.rbc ?? 0)) : undefined;
}
