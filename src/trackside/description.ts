// An authority and all that goes with it, as packets (SRS 3.7, 3.8, 5.10, 5.15).
import { packets, type TrackPacket } from '../language';
import type { HandoverBorder, LevelBorder } from '../language/site';
import { MOST_LINKS, type Authority } from './authority';
import type { Context } from './context';
import type { Path } from './path';
import type { Train } from './train';

/** The metres before a border, or an On Sight area, in which the driver is asked to acknowledge it. */
const ACKNOWLEDGEMENT = 200;

export const entersLevel3 = (border: LevelBorder, path: Path): boolean =>
  (border.level3 === 'above') === path.sense > 0;

export const acceptingRbc = (border: HandoverBorder, path: Path): string =>
  path.sense > 0 ? border.above : border.below;

export function describeAuthority(context: Context, train: Train, { end, onSight }: Authority): TrackPacket[] {
  const { site } = context.network;
  const { path, position, reversing } = train;
  const direction = path.sense > 0 ? 'nominal' : 'reverse';
  const origin = position.lrbg!.at * path.sense;
  const metres = (distance: number): number => Math.max(0, Math.round(distance - origin));
  const length = metres(end);
  const stretch = (span: { start: number; end: number }): { from: number; length: number } => ({
    from: metres(span.start),
    length: metres(span.end) - metres(span.start),
  });

  const [first, ...speeds] = path.tracks
    .map((track) => ({ ...path.spanOf(track), speed: track.speed }))
    .filter((span) => span.end > origin && span.start < end);
  const changes = speeds.map(({ start, speed }) => ({ at: metres(start), speed }));
  const list: TrackPacket[] = [
    packets.radioAuthority({ direction, length }),
    packets.gradient({ direction, length: length + 1 }),
    packets.speedProfile({ direction, speed: first!.speed, changes, length: length + 1 }),
  ];

  const links = path
    .places(site.baliseGroups)
    .filter(({ distance }) => distance > origin && distance <= end)
    .slice(0, MOST_LINKS)
    .map(
      ({ place: { id, accuracy }, distance }) =>
        ({ group: id, at: metres(distance), orientation: direction, reaction: 'service brake', accuracy }) as const,
    );
  if (links.length > 0) list.push(packets.linking({ direction, links }));

  const areas = onSight.map((span) => ({ mode: 'OS', ...stretch(span), acknowledgement: ACKNOWLEDGEMENT }) as const);
  if (areas.length > 0) list.push(packets.modeProfile({ direction, areas }));

  const conditions = path
    .areas(site.radioHoles.filter(({ id, kind }) => kind === 'static' || context.activeHoles.has(id)))
    .filter((span) => span.end > position.maxFront && span.start < end)
    .map((span) => ({ condition: 'radio hole', ...stretch(span) }) as const);
  if (conditions.length > 0) list.push(packets.trackCondition({ direction, conditions }));

  if (reversing && path.spanOf(reversing).end > origin) {
    list.push(packets.reversingArea({ direction, ...stretch(path.spanOf(reversing)) }));
    list.push(packets.reversingSupervision({ direction, distance: reversing.distance, speed: reversing.speed }));
  }

  const level = path.places(site.levelBorders).find(({ distance }) => distance > position.front && distance < end);
  if (level) {
    const { outside, ntc } = level.place;
    const to = entersLevel3(level.place, path) ? ({ level: 'L3' } as const) : { level: outside, ntc };
    list.push(
      packets.levelTransition({ direction, at: metres(level.distance), acknowledgement: ACKNOWLEDGEMENT, ...to }),
    );
  }

  const handover = path
    .places(site.handoverBorders)
    .find(({ distance }) => distance > position.maxFront && distance < end);
  if (handover) {
    const { number, phone } = site.rbcs.find(({ id }) => id === acceptingRbc(handover.place, path))!;
    list.push(
      packets.rbcTransition({ direction, at: metres(handover.distance), rbc: context.network.identity(number), phone }),
    );
  }
  return list;
}
