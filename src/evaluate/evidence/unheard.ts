// A connection keeps the order of its messages. So one that cannot be asked is shown alive up to the last that came.
import { TEST_MESSAGES } from '../../language';
import type { Observable, UnitInterface } from '../../record';
import { seconds } from '../text/units';
import { messageWith } from './commands';
import type { Evidence } from './evidence';
import { interfaceOf, linkDown, linkUnreported, type Doubt, type Span } from './liveness';
import type { UnwatchedLine } from './unwatched';

function portOf(observable: Observable): UnitInterface {
  const link = interfaceOf(observable);
  if (link !== 'TIU') return link === 'JRU' ? 'JRI' : link;
  const tiu = observable as Observable & { kind: 'tiu' | 'tiu-message' };
  const message = tiu.kind === 'tiu' ? messageWith(tiu.command) : tiu.message;
  return TEST_MESSAGES[message as keyof typeof TEST_MESSAGES].port;
}

const since = (time: number): string => (time < 0 ? 'in the whole run' : `after ${seconds(time)}`);

function noLaterMessage(evidence: Evidence, port: UnitInterface, line: UnwatchedLine, { to }: Span): Doubt | undefined {
  const { unwatched, now, tolerances, isWhole } = evidence;
  const heard = unwatched.lastOn(line);
  if (heard >= to.time) return undefined;
  // Only the recorder is bound to speak again. Any other may, up to the stop of the test.
  const forNow = port === 'JRI' && now < to.time + tolerances.recordGap + tolerances.recordDelay;
  if (!forNow && !isWhole) return undefined;
  const remedy =
    port === 'JRI' || port.startsWith('TIU') ? ' (an adaptor can rule that out: see link.reportsAtStop)' : '';
  return { text: `nothing came on the ${port} link ${since(heard)}, so it may have fallen silent${remedy}`, forNow };
}

/** Each safe connection of the span must have been heard at the span's end or later, or at its own end. */
function noLaterCall({ links, unwatched, isWhole }: Evidence, { from, to }: Span): Doubt | undefined {
  if (!isWhole) return undefined;
  const { connection } = links;
  const states = connection.items.slice(connection.countUpTo(from) - 1, connection.countUpTo(to));
  for (const [position, { value: peers }] of states.entries()) {
    const next = states[position + 1];
    const ending = next ? peers.filter((peer) => !next.value.includes(peer)) : peers;
    const peer = ending.find((each) => unwatched.lastTo(each) < (next ?? to).time);
    if (peer === undefined) continue;
    const heard = since(unwatched.lastTo(peer));
    return { text: `nothing came on the RTM link for ${peer} ${heard}, so that connection may have fallen silent` };
  }
  return undefined;
}

/** Why the connection that carries an observable may have been dead in a span, with nothing to show for it. */
export function unheard(evidence: Evidence, observable: Observable, span: Span): Doubt | undefined {
  if (!evidence.unwatched.any) return undefined;
  const port = portOf(observable);
  const line = evidence.unwatched.carrierOf(port);
  if (!line) return undefined;
  if (line.quietMs === undefined) return noLaterMessage(evidence, port, line, span);
  const link = interfaceOf(observable);
  const after = { from: span.to, to: { time: span.to.time + line.quietMs } };
  return (
    linkUnreported(evidence.now, evidence.alive, evidence.tolerances.aliveGap, link, after) ??
    linkDown(evidence, link, after) ??
    (line.quietCalls && port === 'RTM' ? noLaterCall(evidence, span) : undefined)
  );
}
