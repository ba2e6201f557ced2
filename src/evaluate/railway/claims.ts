import type { Between, Claim, RunRecord } from '../../record';
import { overlap, uncovered, type Layout } from '../../site';
import { Series, type Sample } from '../evidence/series';
import type { StateSource } from '../judge/sources';
import { metres } from '../text/units';
import { Facts } from './facts';
import { Scene } from './scene';
import { describeStretch, listed } from './text';

/** Whether a claim holds, and what is there instead. Undefined is unknown. */
type Reading = [holds: boolean | undefined, seen: string];

const within = (value: number | undefined, range: Between | undefined): boolean =>
  !range || (value !== undefined && value >= Math.min(...range) && value <= Math.max(...range));

function readStatus({ stretch, status, rbc }: Claim & { is: 'status' }, scene: Scene): Reading {
  const met = [...scene.areas.values()]
    .filter((area) => (rbc ?? area.rbc) === area.rbc)
    .flatMap((area) =>
      area.stretches.filter((it) => overlap(it, stretch)).map((it) => ({ ...it, status: area.status })),
    );
  const having = (...statuses: string[]): typeof met => met.filter((it) => statuses.includes(it.status));
  const seen = met.map((it) => `${describeStretch(it)} ${it.status}`).join(', ') || 'clear and unreserved track';
  if (status === 'clear') return [having('occupied', 'unknown').length === 0, seen];
  return [status === 'unreserved' ? having('reserved').length === 0 : !uncovered(stretch, having(status)), seen];
}

function readAuthority(claim: Claim & { is: 'authority' }, scene: Scene): Reading {
  const { authority, shownEnd } = scene.stateOf(claim.train);
  if (!authority) return [false, 'no authority'];
  const { onSight } = claim;
  const sighted = onSight
    ? authority.onSight.some(({ start, end }) => within(start, onSight.start) && within(end, onSight.end))
    : onSight === undefined || authority.onSight.length === 0;
  const seen = listed(
    `an authority ending at ${metres(authority.end)}`,
    ...authority.onSight.map(({ start, end }) => `On Sight from ${metres(start)} until ${metres(end)}`),
    claim.shown && `with traffic management told ${shownEnd ? metres(shownEnd.at) : 'nothing'}`,
  );
  return [within(authority.end, claim.end) && sighted && (!claim.shown || shownEnd?.at === authority.end), seen];
}

function readAnnounced(claim: Claim & { is: 'announced' }, scene: Scene): Reading {
  const items = scene.stateOf(claim.train).announced.get(claim.what) ?? [];
  const holds = items.some(
    ({ start, end, limit, speed }) =>
      within(start, claim.start) &&
      within(end, claim.end) &&
      within(limit, claim.limit) &&
      (claim.speed ?? speed) === speed,
  );
  const seen = items.map(({ start, end, limit, speed }) =>
    listed(
      `a ${claim.what} at ${metres(start)}`,
      end !== undefined && `until ${metres(end)}`,
      limit !== undefined && `back to ${metres(limit)} at ${speed} km/h`,
    ),
  );
  return [holds, seen.join('; ') || `no ${claim.what} announced`];
}

function readTrain(claim: Claim & { is: 'train' }, scene: Scene): Reading {
  const train = scene.trueTrain(claim.train);
  if (!train) return [undefined, `train ${claim.train} is not on the site`];
  const { level, mode, front, speed } = train;
  const operates = (claim.level ?? level) === level && (claim.mode ?? mode) === mode;
  const holds = operates && within(front, claim.front) && (claim.standing ?? speed === 0) === (speed === 0);
  return [holds, listed([level, mode].join(' ').trim(), `at ${metres(front)}`, `${Math.round(speed)} km/h`)];
}

function read(claim: Claim, scene: Scene): Reading {
  switch (claim.is) {
    case 'status':
      return readStatus(claim, scene);
    case 'authority':
      return readAuthority(claim, scene);
    case 'announced':
      return readAnnounced(claim, scene);
    case 'train':
      return readTrain(claim, scene);
    case 'points':
      return [scene.positionOf(claim.id) === claim.position, `points ${claim.id} lying ${scene.positionOf(claim.id)}`];
    case 'session': {
      const { sessions } = scene.stateOf(claim.train);
      return [
        sessions.has(claim.rbc),
        sessions.size > 0 ? `a session with ${[...sessions].join(' and ')}` : 'no session',
      ];
    }
    case 'question': {
      const asked = scene.stateOf(claim.train).questions.has(claim.what);
      return [asked, asked ? 'the question, unanswered' : 'no open question'];
    }
  }
}

/** A claim about something that is not there would hold, or fail, whatever the trackside did. */
function whyUnknown(claim: Claim, layout: Layout | undefined, onSite: ReadonlySet<number>): string | undefined {
  if (!layout) return 'the run has no site';
  const { tracks, points, rbcs } = layout.site;
  if ('train' in claim && !onSite.has(claim.train)) return `train ${claim.train} has not been on the site`;
  if (claim.is === 'points' && !points.some(({ id }) => id === claim.id)) return `the site has no points ${claim.id}`;
  if ('rbc' in claim && !rbcs.some(({ id }) => id === claim.rbc)) return `the site has no RBC ${claim.rbc}`;
  if (claim.is !== 'status') return undefined;
  const { track, from, to } = claim.stretch;
  const exists = tracks.some((it) => it.id === track && it.from <= from && it.to >= to);
  return exists ? undefined : `the site has no ${describeStretch(claim.stretch)}`;
}

/** A claim as a state over time. It is read once all that one cycle has logged is in. */
export function claimSource(record: RunRecord, claim: Claim): StateSource {
  const samples = new Series<Sample<Reading>>();
  const scene = new Scene();
  const onSite = new Set<number>();
  let unreadable: string | undefined;
  let next = 0;
  const series = (): Series<Sample<Reading>> => {
    for (const { items, layout } = Facts.of(record); next < items.length; next++) {
      const fact = items[next]!;
      scene.apply(fact);
      if (fact.fact === 'trains') for (const { train } of fact.trains) onSite.add(train);
      if (fact.fact === 'unreadable' && claim.is !== 'status' && claim.is !== 'points') unreadable ??= fact.text;
      if (items[next + 1]?.time === fact.time) continue;
      const doubt = whyUnknown(claim, layout, onSite) ?? unreadable;
      const value: Reading = doubt ? [undefined, doubt] : read(claim, scene);
      const last = samples.items.at(-1)?.value;
      if (last?.[0] !== value[0] || last?.[1] !== value[1])
        samples.add({ time: fact.time, index: fact.index, slack: 0, value });
    }
    return samples;
  };
  return {
    series,
    holds: (position) => series().items[position]?.value[0],
    describe: (position) => series().items[position]?.value[1] ?? 'nothing reported',
  };
}
