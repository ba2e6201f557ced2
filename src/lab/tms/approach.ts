import type { Clock } from '../clock';
import { round } from '../units';
import type { Tms } from './tms';

/** How long a train may make no headway before a wait for it is given up, in ms. */
export const STALL_MS = 10_000;

export interface Obstacle {
  cause: 'error' | 'blocked';
  why: string;
}

/** Bounds one wait for the train: it goes on only while the train makes headway. */
export class Approach {
  private lastHeadway: number;

  constructor(
    private readonly tms: Tms,
    private readonly clock: Clock,
  ) {
    this.lastHeadway = clock.time;
  }

  /** Why the front end will not get to a location. A train that waits at a stop of its profile is sent on. */
  obstacleTo(location: number): Obstacle | undefined {
    const { speed, order, profile } = this.tms;
    const towards = Math.sign(location - this.tms.location);
    const turning = order.way === towards && order.speed > 0;
    profile?.goOn();
    return this.obstacle(speed !== 0 && (Math.sign(speed) === towards || turning || profile?.ended === false));
  }

  /** Why the train will not get on, given whether it does now. */
  obstacle(makesHeadway: boolean): Obstacle | undefined {
    if (makesHeadway) this.lastHeadway = this.clock.time;
    if (this.clock.time - this.lastHeadway < STALL_MS) return undefined;
    const { speed, location, order, drivetrain } = this.tms;
    const place = `${round(location, 1)} m`;
    if (speed !== 0) return { cause: 'error', why: `the train is at ${place} and runs the other way` };
    if (order.speed === 0) return { cause: 'error', why: `the train stands at ${place} and has been given no speed` };
    const restraint = drivetrain.restraint(location);
    if (restraint) return { cause: 'blocked', why: `the train stands at ${place}, because the unit ${restraint}` };
    return { cause: 'error', why: `the train has come to rest at ${place}` };
  }
}
