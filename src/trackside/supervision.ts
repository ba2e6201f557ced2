// What an RBC does for a train that it supervises.
import { findAuthority, horizonOf, type Authority } from './authority';
import type { Context } from './context';
import { describeAuthority, entersLevel3 } from './description';
import type { Session } from './session';
import type { Train } from './train';

const WITH_AUTHORITY = ['FS', 'OS', 'LS', 'SR', 'UN', 'SN'];
const ON_REQUEST = ['SB', 'PT'];
/** The metres that a train in Staff Responsible may run beyond the group that is to give it a position. */
const BEYOND_GROUP = 100;
/** A train's radio may fall silent this many metres before a radio hole, beyond what it runs between two reports. */
const NEAR_HOLE = 50;

/** The seconds without a message after which a train is lost: the mute timer, or near a radio hole, that hole's. */
export function muteTime({ network, activeHoles }: Context, { path, position }: Train): number {
  const { timers, options, radioHoles } = network.site;
  const reach = position.maxFront + position.speed * options.reportPeriod + NEAR_HOLE;
  const hole = path
    .areas(radioHoles.filter(({ id, kind }) => kind === 'static' || activeHoles.has(id)))
    .find(({ start, end }) => start <= reach && end + NEAR_HOLE >= position.minFront);
  return (hole ? hole.area.transitTime : timers.mute) ?? Infinity;
}

/** Whether the confirmed rear end has left level 3 for a level without an RBC. */
export function hasLeft({ network }: Context, { path, rear }: Train): boolean {
  const last = path.places(network.site.levelBorders).findLast(({ distance }) => distance <= rear);
  return last !== undefined && !entersLevel3(last.place, path) && last.place.outside !== 'L2';
}

export function authorise(context: Context, train: Train, session: Session): void {
  takeRoute(context, train);
  reactToIntegrity(context, train, session);
  if (!train.route || !mayRun(context, train)) return;
  if (!train.position.lrbg) return authoriseStaffResponsible(context, train, session);

  const { position, path } = train;
  const held = train.integrity === 'lost' && !mayExtendAfterLoss(context, train);
  const authority = findAuthority(context, train, held ? (train.end ?? -Infinity) : horizonOf(context, train));
  ask(context, train, authority);
  // A train that is cut off keeps an authority up to where it is.
  if (authority.end <= position.maxFront && !(train.hadAuthority && train.end !== undefined)) return;
  authority.end = Math.max(authority.end, Math.min(train.end ?? -Infinity, Math.ceil(position.maxFront)));
  const inRadioLevel = position.level === 'L3' || position.level === 'L2';
  const entry = inRadioLevel
    ? undefined
    : path.places(context.network.site.levelBorders).find(({ distance }) => distance > position.front);
  if (!inRadioLevel && !(entry && entersLevel3(entry.place, path) && entry.distance < authority.end)) return;

  reserve(context, train, authority);
  const content = JSON.stringify([authority.end, authority.onSight, train.reversing?.id, [...context.activeHoles]]);
  const { sent } = session;
  const overdue = sent?.stamp !== undefined && context.since(sent.time) >= context.network.site.options.reportPeriod;
  if (sent?.content === content && !overdue) return;
  context.emit({ type: 'authority', train: train.engine, end: path.placeAt(authority.end) });
  const stamp = session.send({ NID_MESSAGE: 3, M_ACK: 1, packets: describeAuthority(context, train, authority) });
  session.sent = { content, time: context.time, stamp };
  train.hadAuthority = true;
}

function takeRoute(context: Context, train: Train): void {
  const route = context.routes.get(train.engine);
  if (!route) return;
  context.routes.delete(train.engine);
  const refusal = train.adopt(route);
  if (refusal) context.refuse(route, refusal);
}

/** D4.1 6.11, 6.14. */
function mayRun({ network }: Context, train: Train): boolean {
  const { mode = '' } = train.position;
  if (train.length === 0 || !(WITH_AUTHORITY.includes(mode) || (ON_REQUEST.includes(mode) && train.hasRequested)))
    return false;
  const sure = train.hadAuthority || train.integrity === 'device' || !train.position.lrbg;
  return sure || network.site.options.firstAuthorityWithoutIntegrity;
}

function mayExtendAfterLoss(context: Context, train: Train): boolean {
  if (context.network.site.options.extendAfterIntegrityLost || train.afterLoss === 'authorised') return true;
  if (train.afterLoss === 'held') context.emit({ type: 'question', train: train.engine, what: 'integrity lost' });
  train.afterLoss = 'asked';
  return false;
}

function reactToIntegrity({ network }: Context, train: Train, session: Session): void {
  if (train.integrity !== 'lost' && session.emergencyStop === 'revoked') session.emergencyStop = undefined;
  const stops = train.integrity === 'lost' && network.site.options.onIntegrityLost === 'emergency stop';
  if (!stops || session.emergencyStop || train.end === undefined) return;
  session.emergencyStop = 'sent';
  session.send({ NID_MESSAGE: 16, NID_EM: 0 });
}

function ask(context: Context, train: Train, { waitsFor }: Authority): void {
  if (waitsFor !== undefined && waitsFor !== train.asked)
    context.emit({ type: 'question', train: train.engine, what: 'unknown area' });
  train.asked = waitsFor;
}

function reserve(context: Context, train: Train, { end, points }: Authority): void {
  for (const it of points) it.territory.move(it.points, it.position);
  train.end = end;
  const area = context.network.site.reversingAreas.find(({ id }) => id === train.route?.reversingArea);
  const span = area && train.path.spanOf(area);
  if (!span || context.rules.passingEnd(train.rear, train.position.maxFront) >= span.end) train.reversing = undefined;
  else if (!train.reversing && end >= span.end) {
    const track = train.reversingTrack(area);
    if (!context.territories.some((it) => it.find(track, (other) => other.train !== train.engine)))
      train.reversing = area;
  }
  train.publish();
}

/** A train with no position of its own may run to the next group, if the track is free up to there. */
function authoriseStaffResponsible(context: Context, train: Train, session: Session): void {
  const { path, position, route } = train;
  const group = path.places(context.network.site.baliseGroups).find(({ distance }) => distance > position.front);
  if (!group || train.end !== undefined) return;
  const authority = findAuthority(context, train, Math.min(group.distance + BEYOND_GROUP, route!.to * path.sense));
  ask(context, train, authority);
  if (authority.end <= group.distance) return;
  reserve(context, train, authority);
  session.send({ NID_MESSAGE: 2, Q_SCALE: 1, D_SR: Math.max(0, Math.floor(authority.end - position.maxFront)) });
}
