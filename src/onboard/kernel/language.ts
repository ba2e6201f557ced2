// The language of system version 2.1, by number.
import type { TestMessage, TrackMessage, TrackPacket } from '../../language';

export type { JruBody } from '../../language';

export type Packet<N = number> = Extract<TrackPacket, { NID_PACKET: N }>;
export type Message<N = number> = Extract<TrackMessage, { NID_MESSAGE: N }>;
export type AdaptorMessage<N = number> = Extract<TestMessage, { NID_TEST_MESSAGE: N }>;

/** Omit, for each member of a union. */
export type Without<T, Key extends PropertyKey> = T extends unknown ? Omit<T, Key> : never;

export type AdaptorBody<N> = Without<AdaptorMessage<N>, 'NID_TEST_MESSAGE'>;

/** NID_C with NID_BG or NID_RBC, as one number. */
export const identity = (country: number, number: number): number => country * 0x4000 + number;
export const countryOf = (id: number): number => Math.floor(id / 0x4000);
export const numberOf = (id: number): number => id % 0x4000;

/** NID_LRBG or NID_PRVLRBG when there is none, and an RBC that is called by the short number. */
export const UNKNOWN_IDENTITY = 0xffffff;

/** The identities of a list of groups, in which NID_C is given only where it changes. */
export function identities(groups: readonly { NID_C?: number; NID_BG: number }[], firstCountry: number): number[] {
  let country = firstCountry;
  return groups.map((group) => identity((country = group.NID_C ?? country), group.NID_BG));
}
