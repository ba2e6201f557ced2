import { isDeepStrictEqual } from 'node:util';
import { termsOf, type EventObservable, type Expectation, type Observable } from '../../record';
import { maskBits } from './conditions';

export function isEvent(observable: Observable): observable is EventObservable {
  const { kind } = observable;
  return (
    kind === 'jru' || kind === 'radio' || kind === 'stm' || kind === 'tiu-message' || kind === 'fffis' || kind === 'cmd'
  );
}

/** Its match is a single happening, which it keeps from others. A state that merely holds can answer any number. */
export function claimsItsMatch({ observable, holds }: Expectation): boolean {
  return isEvent(observable) || holds === 'begins';
}

/** Juridical messages 5 to 10 each stand for the sending or the reception of one telegram or message. */
export function carriesMessage(message: number | 'any'): boolean {
  return message === 'any' || (message >= 5 && message <= 10);
}

/** The variables, and the single bits, that an observable asks about. */
function questionsOf(observable: Observable): string[] {
  return termsOf(observable).flatMap(({ name, condition }) => {
    if (typeof condition === 'object' && 'bit' in condition) return [`${name}#${condition.bit}`];
    if (typeof condition === 'object' && 'mask' in condition)
      return maskBits(condition.mask).map(([bit]) => `${name}#${bit}`);
    return [name];
  });
}

/** A group may serve several test cases at once, each of which asks for the record of its own packet. */
function packetsNamedIn(observable: Observable): string[] {
  const packets = observable.kind === 'jru' ? (observable.carries?.packets ?? []) : [];
  return packets.flatMap(({ NID_PACKET }) => (typeof NID_PACKET === 'number' ? [String(NID_PACKET)] : []));
}

/** Whether two observables that one entry meets ask different things of it. */
export function askDifferentThings(one: Observable, other: Observable): boolean {
  if (!isEvent(one) || !isEvent(other)) return !isDeepStrictEqual(one, other);
  // The packets of an STM message count as if each had come by itself (Subset-058 6.1.4.13), and a multicast reaches all.
  if (one.kind === 'stm' && other.kind === 'stm')
    return one.stm !== other.stm || one.packet?.NID_PACKET !== other.packet?.NID_PACKET;
  if (one.kind !== 'jru' || other.kind !== 'jru') return false;
  if (one.message !== other.message) return true;
  const ask = one.message !== 'any' && carriesMessage(one.message) ? packetsNamedIn : questionsOf;
  const [ours, theirs] = [ask(one), ask(other)];
  return ours.some((it) => !theirs.includes(it)) && theirs.some((it) => !ours.includes(it));
}

/** Whether two expectations need an entry each. */
export function areRivals(one: Expectation, other: Expectation): boolean {
  if (!claimsItsMatch(one) || !claimsItsMatch(other)) return false;
  if (one.step === other.step) return isDeepStrictEqual(one.observable, other.observable);
  return !askDifferentThings(one.observable, other.observable);
}
