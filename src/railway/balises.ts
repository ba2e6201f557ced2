import type { Track } from '../lab';
import { packets } from '../language';
import type { Heading, SiteBaliseGroup } from '../site';
import type { World } from './world';

/** From a group's first balise to its second, upwards. */
export const SPACING = 3;

/** Lays a group of the site for one train, whose own locations rise the way that it heads. */
export function layGroup({ layout, regions }: World, track: Track, group: SiteBaliseGroup, heading: Heading): void {
  const { country, levelBorders } = layout.site;
  const calls = levelBorders
    .filter(({ callGroup }) => callGroup === group.id)
    .map((border) => {
      const { number, phone } = regions.rbcAt(border);
      const direction = border.level3 === 'above' ? 'nominal' : 'reverse';
      return packets.sessionManagement({ direction, rbc: { country, id: number }, phone });
    });
  const place = heading === 'up' ? { at: group.at } : ({ at: -group.at - SPACING, orientation: 'reverse' } as const);
  track.baliseGroup({ ...place, id: group.id, country, spacing: SPACING, packets: calls, optional: true });
}
