// The tables by number, for those who read layouts and titles rather than values.
import { JRU, PACKETS, RADIO, type Sender } from './catalogues';
import type { Definition } from './codec/layout';
import type { RecorderVersion, SystemVersion } from './states';

export function packetDefinition(NID_PACKET: number, sender: Sender, version: SystemVersion): Definition | undefined {
  return PACKETS[sender][version].table[NID_PACKET];
}

/** The layout ends where the packets begin. */
export function messageDefinition(NID_MESSAGE: number, version: SystemVersion): Definition | undefined {
  return RADIO[version].table[NID_MESSAGE];
}

/** The layout has the header too. */
export function jruDefinition(NID_MESSAGE: number, recorder: RecorderVersion): Definition | undefined {
  return JRU[recorder].table[NID_MESSAGE];
}

/** Between them these versions have every number. */
const SEARCHED = ['2.1', '2.3', '1.1'] as const;

/** The title in a version, or else in any that has the packet. */
export function packetTitle(NID_PACKET: number, sender: Sender, version: SystemVersion = '2.1'): string | undefined {
  if (NID_PACKET === 255 && sender === 'track') return 'End of Information';
  return [version, ...SEARCHED].map((each) => packetDefinition(NID_PACKET, sender, each)).find(Boolean)?.title;
}

/** The title in a version, or else in any that has the message. */
export function messageTitle(NID_MESSAGE: number, version: SystemVersion = '2.1'): string | undefined {
  return [version, ...SEARCHED].map((each) => messageDefinition(NID_MESSAGE, each)).find(Boolean)?.title;
}
