import { jruTitle } from '../../language';
import type { Condition, Conditions, Content, Observable } from '../../record/expectation';
import type { Code } from '../code/literal';
import type { Output } from '../meaning';
import type { Fixture, PlannedStep } from '../plan';

/** Metres and seconds, as in the options of a matcher. */
export interface Window {
  within?: number | readonly [number, number];
  until?: number;
  between?: readonly [number, number];
  optional?: boolean;
}

/** Declares an output through the matcher that a person would use for it. */
export function planExpectation(
  step: PlannedStep,
  output: Output,
  window: Window & { from?: Code } = {},
  name?: string,
): void {
  const [fixture, matcher, args, options] = matcherOf(output.observable);
  const all = { ...options, ...window, holds: output.holds };
  step.expect(fixture, `${output.negated ? 'not.' : ''}${matcher}`, [...args, all], name);
}

function matcherOf(observable: Observable): [Fixture, matcher: string, args: unknown[], options?: object] {
  switch (observable.kind) {
    case 'jru': {
      const { message, fields = {}, carries } = observable;
      return ['jru', 'toRecord', [(message !== 'any' && jruTitle(message)) || message, fields], { carries }];
    }
    case 'radio': {
      const { NID_MESSAGE, ...rest } = observable.fields ?? {};
      const numbered = observable.primitive === 'SA-DATA.Request' && typeof NID_MESSAGE === 'number';
      const fields = numbered ? rest : (observable.fields ?? {});
      const content = { fields: Object.keys(fields).length > 0 ? fields : undefined, packets: observable.packets };
      // Most steps do not say which RBC they mean.
      const whom = observable.peer === undefined ? { anyPeer: true } : { peer: observable.peer };
      return ['rbc', 'toReceive', [numbered ? NID_MESSAGE : observable.primitive, content], whom];
    }
    case 'stm': {
      const { NID_PACKET, ...fields } = observable.packet ?? {};
      const options = { function: observable.function };
      return observable.packet
        ? ['stm', 'toReceivePacket', [NID_PACKET, fields], options]
        : ['stm', 'toBeDisconnected', [], options];
    }
    case 'tiu-message':
      return ['tiu', 'toOutput', [observable.message, observable.fields ?? {}]];
    case 'tiu':
      return ['tiu', 'toCommand', [observable.command]];
    case 'dmi':
      return ['dmi', 'toShow', [observable.shows]];
    case 'state':
      return ['lab', 'toBeIn', [{ level: oneOrAll(observable.levels), mode: oneOrAll(observable.modes) }]];
    case 'connection':
      return ['rbc', 'toBeConnected', [], { anyPeer: true }];
    case 'session':
      return ['rbc', 'toHaveSession', [], { anyPeer: true }];
    case 'fffis':
    case 'cmd':
    case 'odometry':
      throw new RangeError('No step of Subset-076 is about the line of an odometer or a cold movement detector.');
    case 'railway':
    case 'invariant':
      throw new RangeError('A step of Subset-076 is about an on-board, and cannot expect anything of a site.');
  }
}

function oneOrAll<T>(choices: readonly T[] = []): T | readonly T[] | undefined {
  return choices.length > 1 ? choices : choices[0];
}

/** Conditions that hold when both of these do. */
export function both(first: Conditions | undefined, second: Conditions | undefined): Conditions | undefined {
  if (!first || !second) return first ?? second;
  const merged: Record<string, Condition> = { ...first };
  for (const [name, condition] of Object.entries(second)) {
    const other = merged[name];
    const same = other === undefined || JSON.stringify(other) === JSON.stringify(condition);
    merged[name] = same ? condition : { allOf: [other, condition] };
  }
  return merged;
}

/** A content that meets both of these. Packets of the same number are taken to be the same packet, in order. */
export function bothContents(first: Content | undefined, second: Content | undefined): Content | undefined {
  if (!first || !second) return first ?? second;
  const rest = [...(second.packets ?? [])];
  const packets = (first.packets ?? []).map((packet) => {
    const index = rest.findIndex((other) => samePacket(packet, other));
    return both(packet, index < 0 ? undefined : rest.splice(index, 1)[0]) ?? packet;
  });
  packets.push(...rest);
  return { fields: both(first.fields, second.fields), packets: packets.length > 0 ? packets : undefined };
}

/** The numbers that a packet's conditions allow it to have. */
export function packetNumbers({ NID_PACKET }: Conditions): number[] {
  const choices = typeof NID_PACKET === 'object' && 'oneOf' in NID_PACKET ? NID_PACKET.oneOf : [NID_PACKET];
  return choices.filter((choice) => typeof choice === 'number');
}

function samePacket(first: Conditions, second: Conditions): boolean {
  return packetNumbers(first).some((number) => packetNumbers(second).includes(number));
}
