// The track of the infill samples: an authority that ends at a main signal, whose group sends none of its own.
import { packets, type TrackPacket } from 'playwright-etcs';
import { authority, line } from '../support';

export const FIRST_GROUP = 20;
export const MAIN_SIGNAL = { id: 501, at: 600 };

/** For the first group. */
export const UP_TO_SIGNAL: TrackPacket[] = [
  ...authority(MAIN_SIGNAL.at - FIRST_GROUP),
  packets.linking({ group: MAIN_SIGNAL.id, at: MAIN_SIGNAL.at - FIRST_GROUP }),
];

/** What the signal shows when it clears. The line speed beyond it tells on the DMI that the unit has taken it. */
export const proceed = (speed = 70): TrackPacket[] => [
  packets.movementAuthority({ length: 1500, releaseSpeed: 40 }),
  ...line(1600, speed),
];
