import type { Observable, ObservedInterface } from '../../record';
import { seconds } from '../text/units';
import type { Evidence } from './evidence';
import type { Item, Point, Series } from './series';

/** The odometer multicast has a cycle of at most 2.55 s (Subset-058 T_ODOCYCLE). In ms. */
const STM_GAP = 3000;
/** The longest that a device under test may be silent around a window in which its silence is to count. In ms. */
const DEVICE_GAP = 5000;

const INTERFACES: Record<Observable['kind'], ObservedInterface> = {
  stm: 'STM',
  jru: 'JRU',
  state: 'JRU',
  dmi: 'DMI',
  tiu: 'TIU',
  'tiu-message': 'TIU',
  radio: 'RTM',
  connection: 'RTM',
  session: 'RTM',
  railway: 'RTM',
  invariant: 'RTM',
  fffis: 'FFFIS',
  odometry: 'FFFIS',
  cmd: 'CMD',
};

export function interfaceOf(observable: Observable): ObservedInterface {
  return INTERFACES[observable.kind];
}

export interface Span {
  from: Point;
  to: Point;
}

/** Why silence proves nothing. `forNow` if a sign of life that is still due would settle it. */
export interface Doubt {
  text: string;
  entry?: number;
  forNow?: boolean;
}

/** The lab's word that a link was down. */
export function linkDown(
  { alive, retractions }: Evidence,
  link: ObservedInterface,
  { from, to }: Span,
): Doubt | undefined {
  const lost = retractions.find(({ time, value }) => time < to.time && !value.includes(link));
  if (lost) return { text: `the ${link} link was lost, and last heard at ${seconds(lost.time)}`, entry: lost.index };
  // A serial line does not say whether it is up.
  if (link === 'FFFIS') return undefined;
  const reports = alive.items.slice(
    Math.max(0, alive.countUpTo({ time: from.time }) - 1),
    alive.countBefore({ time: to.time }) + 1,
  );
  const down = reports.find(({ value }) => !value.includes(link));
  return down && { text: `the ${link} link was down at ${seconds(down.time)}`, entry: down.index };
}

/** The start of the first pause above a limit among signs of life, up to the first sign at or after `to`. */
function firstPause(
  signs: readonly Item[],
  next: number,
  since: number,
  to: number,
  limit: number,
): number | undefined {
  for (; since < to; next++) {
    const time = signs[next]?.time ?? Infinity;
    if (time - since > limit) return since;
    since = Math.max(since, time);
  }
  return undefined;
}

export function linkUnreported(
  now: number,
  signs: Series<Item>,
  gap: number,
  link: ObservedInterface,
  span: Span,
): Doubt | undefined {
  const next = signs.countUpTo({ time: span.from.time });
  const since = signs.items[next - 1]?.time ?? span.from.time - 1;
  const pause = firstPause(signs.items, next, since, span.to.time, gap);
  if (pause === undefined) return undefined;
  const text = `nothing shows that the ${link} link was alive after ${seconds(Math.max(0, pause))}`;
  return { text, forNow: now <= pause + gap };
}

/** A unit can neither send to an STM nor disconnect it unless the STM has connected. */
function stmUnconnected({ stms }: Evidence, observable: Observable, { from, to }: Span): Doubt | undefined {
  if (observable.kind !== 'stm') return undefined;
  const { stm, function: over } = observable;
  const time = stms.closedAt(stm, over, from, to);
  if (time === undefined) return undefined;
  return { text: `STM ${stm} had no connection to the ${over} function at ${seconds(time)}` };
}

/** A unit that has power writes a general message every 5 s (Subset-027 4.3). */
function recordsStopped({ recorder, power, now, tolerances }: Evidence, { from, to }: Span): Doubt | undefined {
  const records = recorder.messages.of('any');
  const { recordGap, recordDelay } = tolerances;
  for (let position = power.countUpTo({ time: from.time }) - 1; position < power.countUpTo(to); position++) {
    const { value: on, time: since } = power.items[position]!;
    if (!on) continue;
    const off = power.items[position + 1]?.time ?? Infinity;
    const next = records.countUpTo({ time: Math.max(since, from.time) });
    const start = Math.max(since, records.items[next - 1]?.time ?? since);
    const pause = firstPause(records.items, next, start, Math.min(to.time, off), recordGap);
    if (pause === undefined || off - pause <= recordGap) continue;
    const text = `nothing shows that the unit was alive after ${seconds(pause)}: no juridical record followed in time`;
    return { text, forNow: now < pause + recordGap + recordDelay };
  }
  return undefined;
}

/** The first message of an interface that may belong to a span and cannot be read. */
export function unreadable(evidence: Evidence, observable: Observable, { from, to }: Span): Doubt | undefined {
  const link = interfaceOf(observable);
  if (link === 'DMI') return undefined;
  const { recorder, radio, tiu, stms, device, tolerances } = evidence;
  const [what, outputs] = {
    JRU: () =>
      ['juridical record', recorder.arrivals.between(from, { time: to.time + tolerances.recordDelay })] as const,
    RTM: () => ['radio message', radio.of('SA-DATA.Request').between(from, to)] as const,
    STM: () => ['STM message', stms.heard.between(from, to)] as const,
    FFFIS: () => ['frame', device.of('any').between(from, to)] as const,
    CMD: () => ['CMD message', device.of('any').between(from, to)] as const,
    TIU: () => ['TIU message', tiu.of('any').between(from, to)] as const,
  }[link]();
  for (const { entry, index } of outputs) {
    const fault = link === 'JRU' ? recorder.faultOf(entry) : evidence.decode(entry).error;
    if (fault)
      return { text: `the ${what} that came at ${seconds(entry.time)} cannot be read (${fault})`, entry: index };
  }
  return undefined;
}

/** Why the absence of something in a span proves nothing, if so. */
export function doubtAboutSilence(evidence: Evidence, observable: Observable, span: Span): Doubt | undefined {
  const link = interfaceOf(observable);
  const signsOfLife = (within: Span): (Doubt | undefined)[] => [
    linkUnreported(evidence.now, evidence.alive, evidence.tolerances.aliveGap, link, within),
    // A link to a gateway says nothing of the bus behind it.
    link === 'STM' ? linkUnreported(evidence.now, evidence.stms.heard, STM_GAP, link, within) : undefined,
    (link === 'FFFIS' || link === 'CMD') && !evidence.record.run.bench.observes.includes('JRU')
      ? linkUnreported(evidence.now, evidence.device.of('any'), DEVICE_GAP, link, within)
      : undefined,
    evidence.record.run.bench.observes.includes('JRU') ? recordsStopped(evidence, within) : undefined,
  ];
  // Asked after every cycle until the next sign of life has come, so the span itself is read only after that.
  const awaited = signsOfLife({ from: { time: span.to.time - 1 }, to: span.to }).find((doubt) => doubt?.forNow);
  if (awaited) return awaited;
  return (
    linkDown(evidence, link, span) ??
    stmUnconnected(evidence, observable, span) ??
    unreadable(evidence, observable, span) ??
    signsOfLife(span).find(Boolean)
  );
}
