// The checks of an odometer that need no true movement.
import type { FffisPacket } from '../../language';
import type { Span } from '../evidence/liveness';
import { Findings } from '../railway/findings';
import type { Turn } from './dialogue';
import { cycleLimit, OLDEST } from './limits';

/** The lab's cycle, in ms: in real time, a stamp may be so much ahead of its arrival. */
const LAB_CYCLE = 100;

/** A value that 3.5 reserves, or does not use. */
function reservedIn(packet: FffisPacket): string | undefined {
  if ('Q_CONTROL' in packet && [0, 3, 6].some((shift) => ((packet.Q_CONTROL >> shift) & 7) > 4))
    return `Q_CONTROL is ${packet.Q_CONTROL.toString(2).padStart(9, '0')}`;
  if (packet.M_PACKETUSER === 0x82 && Math.max(packet.M_VACC_D0, packet.M_VACC_D1) > 1000)
    return `M_VACC is ${packet.M_VACC_D0} and ${packet.M_VACC_D1}`;
  const size = packet.M_PACKETUSER === 0x81 ? packet.A_TRAIN & 1023 : 0;
  return size > 1001 && size < 1023 ? `the size of A_TRAIN is ${size}` : undefined;
}

export function checkFrames(turns: readonly Turn[]): Findings {
  const findings = new Findings('frames');
  for (const turn of turns) {
    if (turn.is === 'garbled') findings.note(turn, turn.cause);
    if (turn.is !== 'packet' || turn.packet.M_PACKETUSER < 0x80) continue;
    const reserved = reservedIn(turn.packet);
    findings.note(turn, reserved && `${reserved}, which is reserved`);
  }
  return findings;
}

/** What is wrong with the time at which a measurement claims to have been taken. */
export function faultOfStamp({ time, produced }: Turn & { is: 'packet' }): string | undefined {
  const age = Math.round(time - produced);
  if (age < -LAB_CYCLE) return `a measurement is stamped ${-age} ms ahead of the kernel's clock`;
  return age >= OLDEST ? `a measurement is ${age} ms old by the kernel's clock` : undefined;
}

/** 3.4.1: from the report that accepts a cycle on, a fresh measurement in each. */
export function checkCycle(turns: readonly Turn[], { to }: Span): Findings {
  const findings = new Findings('measurements');
  let asked: number | undefined;
  /** `last` is the time of the last measurement or, with `first`, of the report. */
  let cycle: { period: number; last: number; first: boolean } | undefined;
  let switchedAt = -Infinity;
  const requireNext = (at: { time: number; index: number }): void => {
    if (cycle && at.time - cycle.last > cycle.period + cycleLimit(cycle.period) + OLDEST)
      findings.note(at, `no measurement has come for ${Math.round(at.time - cycle.last)} ms`);
  };
  const within = turns.filter(({ time }) => time <= to.time);
  for (const turn of within) {
    if (turn.is === 'power') {
      requireNext(turn);
      asked = cycle = undefined;
      switchedAt = turn.time;
    }
    if (turn.is !== 'packet') continue;
    const { packet, produced } = turn;
    if (packet.M_PACKETUSER === 0x01) asked = packet.T_ODO_CYC;
    if (packet.M_PACKETUSER === 0x82) {
      requireNext(turn);
      if (packet.Q_CMD_OK === 0 && asked !== undefined && asked !== cycle?.period)
        cycle = { period: asked, last: turn.time, first: true };
      asked = undefined;
    }
    // One may have been on its way when the power went off.
    if (packet.M_PACKETUSER !== 0x81 || (produced <= switchedAt && !faultOfStamp(turn))) continue;
    if (!cycle) {
      findings.note(turn, 'a measurement comes, though no cycle has been agreed');
      continue;
    }
    const { period, last, first } = cycle;
    const gap = Math.round(produced - last);
    const missed = first ? gap > 2 * period : Math.abs(gap - period) > cycleLimit(period);
    const text = `a measurement follows ${gap} ms after the ${first ? 'status report' : 'last'}, in a cycle of ${period} ms`;
    // While a request is open, either cycle may hold.
    findings.note(turn, faultOfStamp(turn) ?? (missed && (asked ?? period) === period ? text : undefined));
    cycle = { period, last: produced, first: false };
  }
  requireNext({ time: to.time, index: within.at(-1)?.index ?? 0 });
  return findings;
}
