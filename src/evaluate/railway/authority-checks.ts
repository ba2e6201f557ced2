// What must hold of a movement authority when it is sent. Each check gives the breach, if there is one.
import type { TrueTrain } from '../../record';
import { endsOf, overlap, signOf, type Layout, type Regions, type Stretch } from '../../site';
import { metres } from '../text/units';
import type { SentAuthority } from './facts';
import type { Scene } from './scene';
import { describeStretch } from './text';

/** Metres. It covers the error of interpolating a true position between two seconds. */
export const SLACK = 0.25;

/** An authority laid on the track from its train's true front end, through the points as they truly lie. */
export interface LaidAuthority extends SentAuthority {
  tracks: string[];
  /** Why it cannot be run as the points lie. */
  fault?: string;
  /** Its parts in level 3 that are not On Sight. */
  supervised: Stretch[];
}

export const nameOf = ({ train, end }: SentAuthority): string => `the authority of train ${train} to ${metres(end)}`;

export function lay(
  sent: SentAuthority,
  train: TrueTrain,
  scene: Scene,
  layout: Layout,
  regions: Regions,
): LaidAuthority {
  const { heading, end } = sent;
  const sign = signOf(heading);
  const tracks = [train.tracks.at(-1)!];
  let fault: string | undefined;
  while ((end - endsOf(layout.track(tracks.at(-1)!), heading)[1]) * sign > 0) {
    const next = layout.follow(tracks.at(-1)!, heading, scene.positionOf);
    if (!next) fault ??= `runs off the end of track ${tracks.at(-1)}`;
    if (!next) break;
    if (next.against) fault ??= `leads through points ${next.against.id}, which lie for the other leg`;
    tracks.push(next.track);
  }
  const supervised: Stretch[] = [];
  let from = train.front;
  for (const area of [...sent.onSight, { start: end, end }]) {
    const to = (area.start - end) * sign > 0 ? end : area.start;
    if ((to - from) * sign > 0) supervised.push(...layout.between(tracks, from, to));
    if ((area.end - from) * sign > 0) from = area.end;
  }
  return { ...sent, tracks, fault, supervised: regions.inLevel3(supervised) };
}

export function intoUnknown(authority: LaidAuthority, scene: Scene, layout: Layout): string | undefined {
  // What lies within the train's own confidence interval is not ahead of it.
  const front = scene.stateOf(authority.train).position?.maxFront;
  if (front !== undefined && (authority.end - front) * signOf(authority.heading) <= 0) return undefined;
  const ahead = front === undefined ? undefined : layout.between(authority.tracks, front, authority.end);
  for (const { status, train, stretches } of scene.areas.values()) {
    if (status !== 'unknown' || train === authority.train) continue;
    for (const part of authority.supervised) {
      for (const area of stretches.filter((it) => overlap(it, part))) {
        const common = { ...area, from: Math.max(area.from, part.from), to: Math.min(area.to, part.to) };
        if (ahead?.some((it) => overlap(it, common, SLACK)) ?? true)
          return `${nameOf(authority)} leads in FS into unknown ${describeStretch(area)}`;
      }
    }
  }
  return undefined;
}

/** D4.1 6.5 and 6.7. It is asked before the scene takes the authority. */
export function endsExcluded(authority: LaidAuthority, scene: Scene, { site }: Layout): string | undefined {
  const { heading, end, tracks } = authority;
  const { authority: former, position, length = 0 } = scene.stateOf(authority.train);
  const sign = signOf(heading);
  const reached = Math.max(
    ...[former?.end, position?.maxFront].map((at) => (at === undefined ? -Infinity : at * sign)),
  );
  const holes = site.radioHoles.filter(({ id, kind }) => kind === 'static' || scene.activeHoles.has(id));
  for (const area of [...site.exclusionAreas, ...holes]) {
    const [entry, exit] = endsOf(area, heading);
    const inside = (end - entry) * sign > 0 && (end - exit) * sign < length;
    if (inside && reached <= entry * sign && tracks.includes(area.track))
      return `${nameOf(authority)} does not let its ${length} m clear ${'kind' in area ? 'radio hole' : 'exclusion area'} ${area.id}`;
  }
  return undefined;
}

/** `bodies` are other trains, each from its true front end back to the rear end that `which` names. */
export function reaches(
  authority: LaidAuthority,
  bodies: readonly TrueTrain[],
  which: string,
  layout: Layout,
): string | undefined {
  const low = Math.min(...authority.supervised.map(({ from }) => from));
  const high = Math.max(...authority.supervised.map(({ to }) => to));
  const fouled = layout.site.points.flatMap((points) => {
    const used = [points.normal, points.reverse].find((leg) => authority.tracks.includes(leg));
    const [passed] = used ? layout.between([used], points.at, points.foulingPoint) : [];
    if (!passed || !authority.supervised.some((it) => overlap(it, passed, SLACK))) return [];
    return { id: points.id, ...passed, track: used === points.normal ? points.reverse : points.normal };
  });
  for (const other of bodies) {
    if (other.train === authority.train && other.part === undefined) continue;
    const name = `${other.part ? 'the vehicles left by ' : ''}train ${other.train}`;
    if (fouled.length === 0 && (Math.max(other.front, other.rear) < low || Math.min(other.front, other.rear) > high))
      continue;
    for (const part of layout.between(other.tracks, other.rear, other.front)) {
      if (authority.supervised.some((it) => overlap(it, part, SLACK)))
        return `${nameOf(authority)} reaches ${name}, whose ${which} rear end is at ${metres(other.rear)}`;
      const points = fouled.find((it) => overlap(it, part, SLACK));
      if (points) return `${nameOf(authority)} passes points ${points.id}, which ${name} fouls`;
    }
  }
  return undefined;
}
