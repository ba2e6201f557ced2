import type { BaliseGroup } from '../bts/track';
import { checkChoice, checkKeys, checkNumber, checkOptionalNumber, demand } from '../checks';
import type { Context } from '../context';
import { metresPerSecond, NEAR, round } from '../units';
import type { Order, Tms, Way } from './tms';

/** How far past a group's last balise the antenna is when a unit's response time begins (Subset-041 5.2.1). */
const PAST_BALISE = 1.3;
const TOP_SPEED = 600;

export interface MoveOptions {
  /** `up` is towards higher locations. The default is towards the goal, or else as before. */
  direction?: 'up' | 'down';
  /**
   * `traction`, the default, sets the direction controller of the open cab to match. `outside` leaves it alone and
   * ignores a traction cut-off: the train rolls away or is hauled. The unit's brakes act on it in both cases.
   */
  by?: 'traction' | 'outside';
}

export interface DriveOptions extends MoveOptions {
  /** km/h. */
  speed: number;
  /** Until the front end is at this location. */
  to?: number;
  /** Until the antenna is 1.3 m past this group's last balise. */
  past?: BaliseGroup;
  /** For this many seconds. */
  for?: number;
  /** If the unit brings the train to a stand first, that ends the drive. Otherwise it blocks the run. */
  orUntilStopped?: boolean;
  /** If the unit brakes first, that ends the drive, and the train keeps the speed to which it is slowed. */
  orUntilBraked?: boolean;
}

export interface RunOptions {
  /** Default `up`. */
  direction?: MoveOptions['direction'];
  /** If the unit brings the train to a stand first, that ends the run there. Otherwise it blocks the test. */
  orUntilStopped?: boolean;
}

export interface StopOptions extends Pick<MoveOptions, 'by'> {
  /** Drives on, and stops with the front end at this location, to within 0.1 m. */
  at?: number;
  /** km/h on the way there. The default is the present speed. */
  speed?: number;
}

function wayTo(location: number | undefined, tms: Tms): Way {
  if (location === undefined || tms.isAt(location)) return tms.order.way;
  return location > tms.location ? 1 : -1;
}

/** The order that a drive gives, and the location at which it is done, if it names one. */
export function driveOrder(options: DriveOptions, tms: Tms, { bench }: Context): { order: Order; goal?: number } {
  const { speed, to, past, direction, by } = options;
  checkKeys('a drive', options, ['speed', 'to', 'past', 'for', 'direction', 'by', 'orUntilStopped', 'orUntilBraked']);
  checkNumber('speed', speed, 0, TOP_SPEED);
  checkOptionalNumber('to', to);
  checkOptionalNumber('for', options.for, 0);
  checkChoice('direction', direction, ['up', 'down']);
  checkChoice('by', by, ['traction', 'outside']);
  demand([to, past, options.for].filter((goal) => goal !== undefined).length <= 1, 'give one of to, past and for.');

  const { antennaOffset } = bench.unit;
  const way = direction ? (direction === 'up' ? 1 : -1) : wayTo(past ? past.at + antennaOffset : to, tms);
  const goal = past ? past.extent[way > 0 ? 1 : 0] + antennaOffset + way * PAST_BALISE : to;
  demand(
    goal === undefined || speed > 0,
    'a train with speed 0 reaches no goal. To stop at a location, use train.stop({ at }).',
  );
  demand(
    goal === undefined || tms.isAt(goal) || (goal - tms.location) * way > 0,
    `the goal lies behind the train, which is at ${round(tms.location, 1)} m.`,
  );
  return {
    order: { speed: metresPerSecond(speed), way, hauled: by === 'outside', yields: options.orUntilBraked },
    goal,
  };
}

export function stopOrder(options: StopOptions, tms: Tms, { settings }: Context): Order {
  const { at, by } = options;
  checkKeys('a stop', options, ['at', 'speed', 'by']);
  checkOptionalNumber('at', at);
  checkOptionalNumber('speed', options.speed, 0, TOP_SPEED);
  checkChoice('by', by, ['traction', 'outside']);
  const hauled = by ? by === 'outside' : tms.order.hauled && tms.speed !== 0;
  if (at === undefined || (tms.speed === 0 && Math.abs(at - tms.location) <= NEAR)) {
    return { speed: 0, way: tms.order.way, hauled };
  }

  const way = at > tms.location ? 1 : -1;
  const speed = metresPerSecond(options.speed ?? 0) || tms.order.speed || Math.abs(tms.speed);
  const needed = tms.speed ** 2 / (2 * settings.train.deceleration);
  demand(speed > 0, `the train stands at ${round(tms.location, 1)} m. Give the speed at which it drives to ${at} m.`);
  demand(
    tms.speed === 0 || (at - tms.location) * Math.sign(tms.speed) >= needed - NEAR,
    `the train is at ${round(tms.location, 1)} m and needs ${round(needed, 1)} m to stop, so it cannot stop at ${at} m.`,
  );
  return { speed, way, hauled, stopAt: at };
}
