import { packets, type TrackPacket } from '../../../language';
import { harness, type Harness } from './harness';

export const LINE = [packets.gradient({ length: 9000 }), packets.speedProfile({ speed: 100, length: 9000 })];

/** A train in FS on level track for 100 km/h, with an MA and whatever else is given. */
export function withAuthority(
  ma: Parameters<typeof packets.radioAuthority>[0],
  more: TrackPacket[] = [],
  options: Parameters<typeof harness>[0] = {},
): Harness {
  const unit = harness(options);
  unit.receive([packets.radioAuthority(ma), ...LINE, ...more]);
  return unit;
}
