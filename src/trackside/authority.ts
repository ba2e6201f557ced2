// How far a train may run: up to the next obstruction, and never so that it would stand in an exclusion area.
import type { Points, PointsPosition } from '../language/site';
import type { Context } from './context';
import { fromPoints } from './network';
import type { Span } from './path';
import type { Territory } from './territory';
import type { Train } from './train';

/** N_ITER holds no more links. */
export const MOST_LINKS = 30;
/** An authority that only its greatest length limits is extended in steps of this share. */
const SMALLEST_STEP = 0.1;

export interface Authority {
  end: number;
  onSight: Span[];
  /** The points that it needs. */
  points: { territory: Territory; points: Points; position: PointsPosition; from: number }[];
  /** The unknown area at which it ends, until traffic management admits the train. */
  waitsFor?: string;
}

/** The authority that the track ahead allows, up to `horizon`. Nothing is reserved yet. */
export function findAuthority(context: Context, train: Train, horizon: number): Authority {
  const authority: Authority = { end: horizon, onSight: [], points: [] };
  for (const territory of context.territories) limitByPoints(authority, territory, train);
  for (const territory of context.territories) limitByAreas(authority, territory, train, context);
  authority.end = outsideExclusions(authority.end, train, context);
  authority.points = authority.points.filter(({ from }) => from < authority.end);
  authority.onSight = merged(authority.onSight.filter(({ start }) => start < authority.end));
  return authority;
}

/** The end of the route, the greatest length, the last group that can be linked, or a second handover border. */
export function horizonOf({ network }: Context, train: Train): number {
  const { path, position, end = -Infinity } = train;
  const { options, baliseGroups, handoverBorders } = network.site;
  const routeEnd = train.route!.to * path.sense;
  const longest = Math.floor(position.front) + options.longestAuthority;
  const worthwhile = longest >= routeEnd || longest - end >= options.longestAuthority * SMALLEST_STEP;
  const lrbg = position.lrbg!.at * path.sense;
  const unlinked = path.places(baliseGroups).filter(({ distance }) => distance > lrbg)[MOST_LINKS];
  const border = path.places(handoverBorders).filter(({ distance }) => distance > position.maxFront)[1];
  const limit = Math.min(
    routeEnd,
    worthwhile ? longest : end,
    unlinked?.distance ?? Infinity,
    border?.distance ?? Infinity,
  );
  return Math.max(limit, end);
}

function limitByPoints(authority: Authority, territory: Territory, { path, position, engine }: Train): void {
  for (const [points, lying] of territory.points) {
    const wanted = (['normal', 'reverse'] as const).find((leg) => path.has(points[leg]));
    const at = points.at * path.sense;
    const facing = (points.foulingPoint - points.at) * path.sense > 0;
    if (at <= position.minFront || !wanted || !path.has(points.toe)) continue;
    const from = points.releasePoints[facing ? 'toe' : wanted] * path.sense;
    if (from >= authority.end) continue;
    const otherLeg = fromPoints(points, points[wanted === 'normal' ? 'reverse' : 'normal'], points.foulingPoint);
    const fouled = territory.find([otherLeg], ({ train }) => train !== engine);
    if (fouled || (lying !== wanted && territory.lockOn(points))) authority.end = from;
    else authority.points.push({ territory, points, position: wanted, from });
  }
}

function limitByAreas(authority: Authority, territory: Territory, train: Train, { network, rules }: Context): void {
  const { margin, extendIntoUnknown } = network.site.options;
  const { path, position, engine } = train;
  for (const area of territory.areas.values()) {
    if (area.train === engine) continue;
    for (const stretch of area.stretches) {
      if (!path.has(stretch.track)) continue;
      const span = path.spanOf(stretch);
      if (span.end <= position.minFront) continue;
      if (area.sweepable && (extendIntoUnknown || train.admitted.has(area.id))) {
        if (rules.unknownIsOnSight) authority.onSight.push(span);
        continue;
      }
      const limit = (area.status === 'unknown' ? span.start : rules.obstructionAt(span)) - margin;
      // What a train has been given is not taken back for the margin alone.
      const end = limit < (train.end ?? -Infinity) && limit + margin >= train.end! ? train.end! : limit;
      if (end >= authority.end) continue;
      authority.end = end;
      authority.waitsFor = area.sweepable ? area.id : undefined;
    }
  }
}

/** D4.1 6.5, 6.7. An area that the train has been let into already is no reason to hold it. */
function outsideExclusions(free: number, train: Train, { network, activeHoles, rules }: Context): number {
  const { exclusionAreas, radioHoles } = network.site;
  const holes = radioHoles.filter(({ id, kind }) => kind === 'static' || activeHoles.has(id));
  const reached = Math.max(train.end ?? -Infinity, train.position.maxFront);
  let end = free;
  for (const area of train.path.areas([...exclusionAreas, ...holes]).reverse())
    if (area.start >= reached && end > area.start && end < area.end + rules.roomFor(train.length)) end = area.start;
  return end;
}

function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else result.push({ ...span });
  }
  return result;
}
