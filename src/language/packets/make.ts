import { PACKETS } from '../catalogues';
import { EncodeError, within } from '../codec/errors';
import { writeFrame } from '../codec/frames';
import { startWriting } from '../codec/writer';
import type { TrackPacket, TrackPacketOf } from '../types';
import { inSteps, named, type Distance } from './units';

const DIRECTIONS = ['reverse', 'nominal', 'both'] as const;

export interface Directed {
  /** The direction of passing the reference balise group for which the packet holds. Nominal by default. */
  direction?: (typeof DIRECTIONS)[number];
}

/** The variables of a packet that follow its header and scale. */
export type Body<P, Also extends string = never> = P extends unknown
  ? Omit<P, 'NID_PACKET' | 'Q_DIR' | 'Q_SCALE' | Also>
  : never;

/** Metres if they will do, then the finer scale, then the coarser. */
const SCALES = [
  { Q_SCALE: 1, step: 1 },
  { Q_SCALE: 0, step: 0.1 },
  { Q_SCALE: 2, step: 10 },
];

const SCALE_RULE =
  'All distances of a packet share one scale: 0.1 m up to 3.2 km, 1 m up to 32 km, or 10 m up to 327 km';

const friendly = new WeakSet<object>();

/** Whether `make` gave this very object, so that its codes are those of version 2.1. */
export const isFriendly = (packet: object): boolean => friendly.has(packet);

/** A packet of version 2.1, in the first scale that codes all of its distances exactly. */
export function make<N extends TrackPacket['NID_PACKET']>(
  NID_PACKET: N,
  { direction = 'nominal' }: Directed,
  body: (distance: Distance) => Body<TrackPacketOf<N>>,
): TrackPacketOf<N> {
  const catalogue = PACKETS.track['2.1'];
  let packet: object;
  try {
    const variables = 'Q_SCALE' in catalogue.table[NID_PACKET]!.layout ? inFirstScale(body) : body(() => 0);
    packet = { NID_PACKET, Q_DIR: named('Q_DIR', DIRECTIONS, direction), ...variables };
  } catch (error) {
    throw within(`packet ${NID_PACKET}`, error);
  }
  // Identities and lengths of lists are checked here, at the caller's line, rather than when the packet is sent.
  writeFrame(startWriting(), catalogue, packet);
  friendly.add(packet);
  return packet as TrackPacketOf<N>;
}

function inFirstScale(body: (distance: Distance) => object): object {
  let refusal: EncodeError | undefined;
  for (const { Q_SCALE, step } of SCALES) {
    let fits = true;
    const variables = body((name, metres) => {
      try {
        return inSteps(name, metres, step, ' m');
      } catch (error) {
        refusal ??= error as EncodeError;
        fits = false;
        return 0;
      }
    });
    if (fits) return { Q_SCALE, ...variables };
  }
  const { message, variable, value, bits } = refusal!;
  throw new EncodeError(`${message}. ${SCALE_RULE}`, variable, value, bits);
}
