// Where each row is, which way the train runs there, and how fast.
import type { ProfilePoint } from '../../lab';
import { changeAround, changeSpeed, legsOf, rampLength, speedAt, type Leg, type Way } from './profile';
import { has, type Row } from './rows';

export interface PlacedRow extends Row {
  /** As printed, unless that lies behind the train. */
  at: number;
  way: Way;
  /** How often the train has turned round before it. */
  leg: number;
}

/** How far a chart's turning point may lie beyond the last step before it, in metres. */
const TURNING_ROOM = 100;
/** The share by which a speed that is read from a chart may be off. */
const CHART_ACCURACY = 0.05;
/** The train runs this far beyond a group before it turns round, so that the antenna has passed it. */
const CLEARANCE = 40;

export function placeRows(rows: Row[], chart: Leg[]): PlacedRow[] {
  const distanceOf = ({ own, source }: Row): number | undefined => own.distance ?? source.distance;
  let at = rows.map(distanceOf).find((distance) => distance !== undefined) ?? 0;
  let way: Way | undefined;
  let [leg, mayTurn] = [0, true];
  let mistaken: number | undefined;
  return rows.map((row) => {
    const distance = distanceOf(row) ?? at;
    const sense = Math.sign(distance - at) as Way | 0;
    const chartTurns = chart[leg + 1] && Math.abs(chart[leg]!.points.at(-1)!.distance - at) <= TURNING_ROOM;
    if (sense !== 0 && (sense === way || mayTurn || chartTurns)) {
      leg += Number(way !== undefined && sense !== way);
      [at, way, mayTurn] = [distance, sense, false];
    } else if (sense !== 0 && distance !== mistaken) {
      mistaken = distance;
      row.step.warn('distance', `${distance} m lies behind the train, which is at ${at} m and has not stopped.`);
    }
    const unplaced = row.called !== undefined || distanceOf(row) === undefined;
    if (distance !== at ? has(row, 'reach', 'balise', 'standstill') : unplaced && has(row, 'reach'))
      row.step.open('it has no distance that the train can get to. Give it in a scenario, as "distance".');
    mayTurn ||= row.inputs.some(
      (input) =>
        input.kind === 'standstill' ||
        (input.kind === 'move' && (input.turn ?? input.reverse ?? row.comment.reverse) !== undefined),
    );
    return { ...row, at, way: way ?? 1, leg };
  });
}

/** The chart's runs with their stops moved onto the steps that they stand for, or how it contradicts the steps. */
export function fittedChart(chart: readonly ProfilePoint[], rows: PlacedRow[]): Leg[] | string {
  const legs = legsOf(chart);
  const start = rows[0]?.at;
  for (const row of rows.filter(({ at, leg }) => at !== start || leg > 0)) {
    const { at, way, step } = row;
    const leg = legs[row.leg];
    if (leg?.way !== way) return `it does not run ${way > 0 ? 'up' : 'down'} to ${at} m for step ${step.number}`;
    const gap = ({ distance }: ProfilePoint): number => Math.abs(distance - at);
    const [stop] = leg.points.filter(({ speed }, index) => speed === 0 && index > 0).sort((a, b) => gap(a) - gap(b));
    const near = stop && gap(stop) <= 10 + 0.01 * Math.abs(at);
    const last = leg.points.at(-1)!;
    const beyond = last.speed === 0 && (at - last.distance) * way > 0;
    if (!has(row, 'standstill') && !beyond) continue;
    if (!near)
      return beyond ? `it ends before step ${step.number}` : `it has no stop at ${at} m for step ${step.number}`;
    const index = leg.points.indexOf(stop);
    stop.distance = at;
    leg.points = leg.points.filter((it, i) => it === stop || (it.distance - at) * way * Math.sign(i - index) > 0);
  }
  const other = rows.find((row) => !hasSpeedOf(legs, row));
  return other ? `it does not have the speed of step ${other.step.number}` : legs;
}

/** Whether the chart has the speed that a step states: at its distance, or after the change there. */
function hasSpeedOf(legs: Leg[], { inputs, own, at, leg }: PlacedRow): boolean {
  const stated = own.speed ?? inputs.find((input) => input.kind === 'move')?.speed;
  if (stated === undefined) return true;
  // A step that turns the train round stands at the end of the run before.
  const speeds = legs
    .slice(leg, leg + 2)
    .flatMap((each) => [at, changeAround(each, at)[1]].map((it) => speedAt(each, it)));
  return speeds.some((speed) => Math.abs(speed - stated) <= CHART_ACCURACY * stated + 1);
}

/** The part of a chart's run from a standing train to the next standstill step. */
export function chartedStretch({ way, points }: Leg, from: number, rows: PlacedRow[]): Leg {
  const stop = rows.find((row) => has(row, 'standstill') && row.at !== from)?.at ?? way * Infinity;
  const ahead = points.filter(({ distance }) => (distance - from) * way > 0 && (stop - distance) * way >= 0);
  return { way, points: [{ distance: from, speed: 0 }, ...ahead] };
}

/**
 * The same without a chart: the speeds that the steps give, and `cruise` until one does. It ends early where a step
 * gives the speed by a supervision limit. With `turns`, the train runs back after the last of the rows.
 */
export function derivedStretch(way: Way, from: number, rows: PlacedRow[], cruise: number, turns: boolean): Leg {
  const leg: Leg = { way, points: [{ distance: from, speed: 0 }] };
  const ramp = (at: number, speed: number, end = at + way * rampLength(speedAt(leg, at), speed)): void => {
    if ((end - at) * way > 0) changeSpeed(leg, at, { distance: end, speed });
  };
  const stop = (at: number, braking?: number): Leg => {
    const room = Math.min(rampLength(speedAt(leg, at), 0), Math.abs(at - from) / 2);
    changeSpeed(leg, braking ?? at - way * room, { distance: at, speed: 0 });
    return leg;
  };
  for (const row of rows) {
    const { at, comment, own } = row;
    if (at !== from && leg.points.length === 1) ramp(from, cruise);
    for (const input of row.inputs) {
      if (input.kind === 'standstill' && at !== from) return stop(at, comment.brakingFrom);
      if (input.kind === 'relative-speed' && own.speed === undefined) return leg;
      if (input.kind !== 'move' && input.kind !== 'relative-speed') continue;
      const stated = own.speed ?? ('speed' in input ? input.speed : undefined) ?? comment.ramp?.speed;
      if (stated !== undefined || leg.points.length === 1) ramp(at, stated ?? cruise, comment.ramp?.at);
    }
  }
  if (leg.points.length === 1) ramp(from, cruise);
  const last = rows.at(-1);
  const overGroup = rows.some((row) => row.at === last?.at && has(row, 'balise'));
  return turns && last ? stop(last.at + (overGroup ? way * CLEARANCE : 0)) : leg;
}
