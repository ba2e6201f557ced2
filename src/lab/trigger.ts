import type { PrimitiveFromUnit } from '../language/signals';
import { checkChoice, checkKeys, checkOptionalNumber, demand } from './checks';
import type { Clock } from './clock';
import type { Receptions } from './rms/receptions';
import type { Tms } from './tms/tms';

/** When an input is applied: first the location, then the delay, then the condition (Subset-094 6.4.11.1.11 to 14). */
export interface Trigger {
  /** The front end reaches this location, in either direction. */
  at?: number;
  /** Seconds. */
  delay?: number;
  /**
   * The unit sends this radio message or primitive, at most `within` seconds (default 15) before or after.
   * One that had set off another input before this one was armed does not count. With `required: false`, the
   * input is applied anyway when the time is up.
   */
  on?: { message?: number; primitive?: PrimitiveFromUnit; within?: number; required?: boolean };
  /** It is no error if the input is never applied. */
  optional?: boolean;
}

const DEFAULT_WITHIN = 15;
const PRIMITIVES: PrimitiveFromUnit[] = [
  'SA-CONNECT.Request',
  'SA-DATA.Request',
  'SA-DISCONNECT.Request',
  'SA-REGISTRATION.Request',
];

export function checkTrigger(trigger: Trigger, otherKeys: string[] = []): void {
  checkKeys('a trigger', trigger, ['at', 'delay', 'on', 'optional', ...otherKeys]);
  checkOptionalNumber('at', trigger.at);
  checkOptionalNumber('delay', trigger.delay, 0);
  if (!trigger.on) return;
  const { message, primitive, within } = trigger.on;
  demand(message !== undefined || primitive, 'on needs a message or a primitive.');
  checkOptionalNumber('on.message', message, 0, 255);
  checkChoice('on.primitive', primitive, PRIMITIVES);
  checkOptionalNumber('on.within', within, 0);
}

export function describeTrigger({ at, delay, on }: Trigger): string {
  const parts = [
    at !== undefined && ` at ${at} m`,
    delay && ` after ${delay} s`,
    on && ` on ${on.message === undefined ? on.primitive : `message ${on.message}`}`,
    on && ` within ${on.within ?? DEFAULT_WITHIN} s`,
  ];
  return parts.filter(Boolean).join('');
}

/** How far one trigger has come. */
export class TriggerState {
  /** The location, until it is reached. */
  awaits: number | undefined;
  private readonly armedAt: number;
  private reachedAt: number;
  private fired = false;

  constructor(
    private readonly trigger: Trigger,
    private readonly clock: Clock,
    private readonly tms: Tms,
    private readonly receptions: Receptions | undefined,
  ) {
    const { at } = trigger;
    this.armedAt = this.reachedAt = clock.time;
    // Until the simulation starts, the train can still be placed elsewhere.
    this.awaits = at !== undefined && clock.started && tms.isAt(at) ? undefined : at;
  }

  poll(): 'waiting' | 'fired' | 'expired' {
    if (this.fired) return 'fired';
    const { time } = this.clock;
    const { delay = 0, on } = this.trigger;
    if (this.awaits !== undefined) {
      if (!this.tms.isAt(this.awaits)) return 'waiting';
      this.awaits = undefined;
      this.reachedAt = time;
    }
    const due = this.reachedAt + Math.round(delay * 1000);
    if (time < due) return 'waiting';
    const windowMs = (on?.within ?? DEFAULT_WITHIN) * 1000;
    const late = time > due + windowMs;
    this.fired = !on || !!this.receptions?.take(on.message ?? on.primitive!, due - windowMs, this.armedAt, time);
    this.fired ||= late && on?.required === false;
    return this.fired ? 'fired' : late ? 'expired' : 'waiting';
  }
}
