import type { BaliseGroupOptions, Track } from '../lab';
import { packets } from '../language';
import type { Heading, SiteBaliseGroup } from '../site';
import type { Placing } from './vehicle';
import type { World } from './world';

/** From a group's first balise to its second, upwards. */
const SPACING = 3;

/** A group of the site as one train meets it, whose own locations rise the way that it heads. */
export function groupOptions({ layout }: World, group: SiteBaliseGroup, heading: Heading): BaliseGroupOptions {
  const place = heading === 'up' ? { at: group.at } : ({ at: -group.at - SPACING, orientation: 'reverse' } as const);
  return { ...place, id: group.id, country: layout.site.country, spacing: SPACING, optional: true };
}

/** Lays it with its orders to call an RBC. */
export function layGroup(world: World, track: Track, group: SiteBaliseGroup, heading: Heading): void {
  const { layout, regions } = world;
  const { country, levelBorders } = layout.site;
  const calls = levelBorders
    .filter(({ callGroup }) => callGroup === group.id)
    .map((border) => {
      const { number, phone } = regions.rbcAt(border);
      const direction = border.level3 === 'above' ? 'nominal' : 'reverse';
      return packets.sessionManagement({ direction, rbc: { country, id: number }, phone });
    });
  track.baliseGroup({ ...groupOptions(world, group, heading), packets: calls });
}

/** The last group that a train's antenna has passed on the track that its front end is on. */
export function groupBehind(
  groups: readonly SiteBaliseGroup[],
  { track, at, heading }: Placing,
): SiteBaliseGroup | undefined {
  // The antenna is 5 m behind the front end.
  const distance = (group: SiteBaliseGroup): number => (heading === 'up' ? at - group.at - SPACING : group.at - at);
  return groups.filter((it) => it.track === track && distance(it) >= 8).sort((a, b) => distance(a) - distance(b))[0];
}
