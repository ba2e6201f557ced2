import { sleepUntil } from '../../drivers/deadline';
import type { UnitLink } from '../lab';

/** A run that has fallen this many ms behind does not hurry to catch up. */
const BEHIND_MS = 250;

/** Slows a virtual or lock-step clock down, so that a person can follow it. The log is the same at any pace. */
export function paced(link: UnitLink, pace: () => number): UnitLink {
  if (link.pacer) return link;
  let last = { time: 0, due: 0 };
  const advance = async (time: number): Promise<void> => {
    const due = Math.max(pace() ? last.due + (time - last.time) / pace() : 0, performance.now() - BEHIND_MS);
    last = { time, due };
    await link.advance(time);
    await sleepUntil(due);
  };
  return new Proxy(link, {
    get(target, name) {
      const member: unknown = name === 'advance' ? advance : Reflect.get(target, name);
      return typeof member === 'function' ? (member.bind(target) as unknown) : member;
    },
  });
}
