import type { Observable, ObservedInterface } from '../../record';
import { seconds } from '../text/units';
import type { Evidence } from './evidence';
import type { Item, Point } from './series';

const INTERFACES: Record<Observable['kind'], ObservedInterface> = {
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
export function linkDown({ alive }: Evidence, link: ObservedInterface, { from, to }: Span): Doubt | undefined {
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

function linkUnreported({ alive, now, tolerances }: Evidence, link: ObservedInterface, span: Span): Doubt | undefined {
  const next = alive.countUpTo({ time: span.from.time });
  const since = alive.items[next - 1]?.time ?? span.from.time - 1;
  const pause = firstPause(alive.items, next, since, span.to.time, tolerances.aliveGap);
  if (pause === undefined) return undefined;
  const text = `nothing shows that the ${link} link was alive after ${seconds(Math.max(0, pause))}`;
  return { text, forNow: now <= pause + tolerances.aliveGap };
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
  if (link === 'DMI' || link === 'STM') return undefined;
  const { recorder, radio, tiu, tolerances } = evidence;
  const [what, outputs] = {
    JRU: () =>
      ['juridical record', recorder.arrivals.between(from, { time: to.time + tolerances.recordDelay })] as const,
    RTM: () => ['radio message', radio.of('SA-DATA.Request').between(from, to)] as const,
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
    linkUnreported(evidence, link, within),
    evidence.record.run.bench.observes.includes('JRU') ? recordsStopped(evidence, within) : undefined,
  ];
  // Asked after every cycle until the next sign of life has come, so the span itself is read only after that.
  const awaited = signsOfLife({ from: { time: span.to.time - 1 }, to: span.to }).find((doubt) => doubt?.forNow);
  if (awaited) return awaited;
  return linkDown(evidence, link, span) ?? unreadable(evidence, observable, span) ?? signsOfLife(span).find(Boolean);
}
