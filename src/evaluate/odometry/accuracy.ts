// An odometer's measurements against the true movement.
import type { FffisPacketOf } from '../../language';
import type { OdometryObservable } from '../../record';
import type { Span } from '../evidence/liveness';
import { Findings } from '../railway/findings';
import { rounded } from '../text/units';
import type { Turn } from './dialogue';
import { DISTANCE_LIMIT, OLDEST, speedLimit } from './limits';
import { faultOfStamp } from './line-checks';
import type { TrueMotion, Truth } from './truth';

const COUNTER_RANGE = 2 ** 27;
/** The modes of Q_CONTROL (3.5.19). */
const [LESS_ACCURATE, FAILURE] = [2, 3];
const [UNKNOWN_DOUBT, DOUBT_OUT_OF_RANGE] = [0, 0xffff];
/** What the lab's own figures are good for, in metres and km/h. */
const [METRES, SPEED] = [0.05, 0.05];

const m = (metres: number): string => `${rounded(metres, 2)} m`;
const isUnbounded = (code: number): boolean => code === UNKNOWN_DOUBT || code === DOUBT_OUT_OF_RANGE;

interface Measured {
  at: Turn;
  packet: FffisPacketOf<0x81>;
  truth: TrueMotion;
  /** The metres that the counter has gone up by, through all its wraps. */
  counted: number;
  /** The one before, unless the counter was set or lost in between. */
  previous: Measured | undefined;
  /** The groups that the kernel has sent since it last set the counter, oldest first. */
  groups: readonly Group[];
}

interface Group {
  id: number;
  reference: boolean;
  passed: number;
  told: number;
}

/** The measurements that can be compared with the truth. What cannot is noted, unless it is only too new. */
function* measured(turns: readonly Turn[], truth: Truth, findings: Findings, shift: number): Generator<Measured> {
  let previous: Measured | undefined;
  let groups: Group[] = [];
  /** When packet 06h was sent, until it is answered. */
  let initialising: number | undefined;
  for (const at of turns) {
    if (at.is === 'garbled') continue;
    if (at.is === 'power' || at.packet.M_PACKETUSER === 0x06) {
      [previous, groups, initialising] = [undefined, [], at.is === 'power' ? undefined : at.time];
      continue;
    }
    const { packet } = at;
    if (packet.M_PACKETUSER === 0x82) initialising = undefined;
    if (packet.M_PACKETUSER === 0x02) {
      const passed = at.clock(packet.T_TRAIN);
      groups = [...groups, { id: packet.NID_LPB, reference: packet.Q_REFERENCE === 1, passed, told: at.time }];
    }
    if (packet.M_PACKETUSER !== 0x81) continue;
    const stale = faultOfStamp(at);
    const then = truth.at(at.produced);
    if (stale) findings.note(at, stale);
    else if (initialising !== undefined) {
      if (at.time - initialising > OLDEST) findings.doubts.push({ ...at, text: 'packet 06h has not been answered' });
    } else if (((packet.Q_CONTROL >> shift) & 7) >= FAILURE) {
      findings.doubts.push({ ...at, text: 'the odometer declares its measurement void' });
      previous = undefined;
    } else if (then) {
      const step = previous ? (packet.D_TRAIN - previous.packet.D_TRAIN + COUNTER_RANGE) % COUNTER_RANGE : 0;
      previous = { at, packet, truth: then, counted: (previous?.counted ?? 0) + step / 100, previous, groups };
      yield previous;
    }
  }
}

/** The true and the counted metres from a time up to a measurement, if the measurements reach back so far. */
function runSince(time: number, last: Measured, truth: Truth): { run: number; counted: number } | undefined {
  let after = last;
  while (after.previous && after.previous.truth.time > time) after = after.previous;
  const [before, origin] = [after.truth.time === time ? after : after.previous, truth.at(time)];
  if (!before || !origin || time > last.truth.time) return undefined;
  const share = (origin.path - before.truth.path) / (after.truth.path - before.truth.path) || 0;
  const countedThen = before.counted + share * (after.counted - before.counted);
  return { run: last.truth.path - origin.path, counted: last.counted - countedThen };
}

/** The error counts from the start of the window, and anew from each reference group. */
export function checkDistance(
  turns: readonly Turn[],
  truth: Truth,
  { limit }: OdometryObservable,
  span: Span,
): Findings {
  const findings = new Findings('measurements');
  const { fixed, proportional } = limit ?? DISTANCE_LIMIT;
  let base: Measured | undefined;
  for (const each of measured(turns, truth, findings, 0)) {
    if (each.at.time < span.from.time) continue;
    if (!base || !each.previous) {
      base = each;
      continue;
    }
    const [run, counted] = [each.truth.path - base.truth.path, each.counted - base.counted];
    const most = fixed + proportional * run;
    const text = `it has counted ${m(counted)} of ${m(run)}, and may be wrong by ${m(most)}`;
    findings.note(each.at, Math.abs(counted - run) > most + METRES ? text : undefined);
    if (each.groups.slice(base.groups.length).some(({ reference }) => reference)) base = each;
  }
  return findings;
}

function faultOfInterval(each: Measured, run: number, counted: number, most: number): string | undefined {
  const { DL_DOUBTOVER, DL_DOUBTUNDER, Q_CONTROL } = each.packet;
  const degraded = (Q_CONTROL & 7) === LESS_ACCURATE;
  for (const [name, code, error] of [
    ['DL_DOUBTOVER', DL_DOUBTOVER, counted - run],
    ['DL_DOUBTUNDER', DL_DOUBTUNDER, run - counted],
  ] as const) {
    const unbounded = isUnbounded(code);
    if (unbounded && !degraded) return `${name} gives no width, though the accuracy is not declared degraded`;
    if (unbounded) continue;
    if (error > code / 10 + METRES) return `it has counted ${m(counted)} of ${m(run)}, but ${name} is ${m(code / 10)}`;
    if (!degraded && code / 10 > most + 0.1) return `${name} is ${m(code / 10)} after ${m(run)}, and may be ${m(most)}`;
  }
  return undefined;
}

/** 3.5.7, 3.5.8: the interval counts from the last group with Q_REFERENCE 1. */
export function checkInterval(turns: readonly Turn[], truth: Truth, { limit }: OdometryObservable): Findings {
  const findings = new Findings('confidence intervals from a reference group');
  const { fixed, proportional } = limit ?? DISTANCE_LIMIT;
  for (const each of measured(turns, truth, findings, 0)) {
    const { at, packet } = each;
    const named = (packet.NID_C << 14) | packet.NID_BG;
    const references = each.groups.filter(({ reference }) => reference);
    // A group that was told just now may not have been taken yet.
    const due = references.findLastIndex(({ told }) => told + OLDEST <= each.truth.time);
    const reference = references.slice(Math.max(0, due)).findLast(({ id }) => id === named);
    if (!reference) {
      if (due >= 0)
        findings.note(at, `it counts from group ${packet.NID_BG}, not from ${references[due]!.id & 0x3fff}`);
      continue;
    }
    const since = runSince(reference.passed, each, truth);
    if (since) {
      findings.note(at, faultOfInterval(each, since.run, since.counted, fixed + proportional * since.run));
      if ([packet.DL_DOUBTOVER, packet.DL_DOUBTUNDER].some(isUnbounded))
        findings.doubts.push({ ...at, text: 'the confidence interval has no width to check' });
    } else if (reference.passed <= each.truth.time)
      findings.doubts.push({ ...at, text: `no measurement shows the counter at group ${packet.NID_BG}` });
  }
  return findings;
}

function faultOfSpeed({ packet, truth: { time, speed } }: Measured, truth: Truth): string | undefined {
  const { V_TRAIN, V_DOUBTPOS, V_DOUBTNEG, Q_DIRECTION } = packet;
  const size = Math.abs(speed);
  const error = V_TRAIN - size;
  const told = `V_TRAIN is ${V_TRAIN} km/h at ${rounded(size, 1)} km/h`;
  if (Math.abs(error) > speedLimit(size) + SPEED) return `${told}, and may be wrong by ${rounded(speedLimit(size), 1)}`;
  if (error > V_DOUBTPOS + SPEED) return `${told}, but V_DOUBTPOS is ${V_DOUBTPOS}`;
  if (-error > V_DOUBTNEG + SPEED) return `${told}, but V_DOUBTNEG is ${V_DOUBTNEG}`;
  if (size > speedLimit(0) && Q_DIRECTION !== (speed > 0 ? 1 : 2))
    return `Q_DIRECTION is ${Q_DIRECTION} while cab ${speed > 0 ? 'A' : 'B'} leads`;
  const stands = truth.at(time - OLDEST)?.path === truth.at(time)?.path;
  return stands && Q_DIRECTION !== 0 ? `Q_DIRECTION is ${Q_DIRECTION} after a second of standstill` : undefined;
}

export function checkSpeed(turns: readonly Turn[], truth: Truth): Findings {
  const findings = new Findings('measurements');
  for (const each of measured(turns, truth, findings, 3)) findings.note(each.at, faultOfSpeed(each, truth));
  return findings;
}
