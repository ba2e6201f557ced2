import type { Location } from '../position/location';
import type { Position } from '../position/position';

/** A speed limit, in km/h. Its end allows for the train's length where that was asked for. */
export interface Restriction {
  readonly start: number;
  readonly end: number;
  readonly speed: number;
  /** Its start as the trackside gave it. A restriction that holds everywhere has none. */
  readonly source?: Location;
  readonly isTsr?: boolean;
}

/** The most restrictive speed profile (3.13.7). */
export class Mrsp {
  /** In order and without gaps. Each has the `source` of the restriction that sets its speed. */
  readonly elements: readonly Restriction[];

  constructor(private readonly restrictions: readonly Restriction[]) {
    const boundaries = [-Infinity, ...restrictions.flatMap(({ start, end }) => [start, end])];
    const starts = [...new Set(boundaries)].filter((at) => at < Infinity).sort((a, b) => a - b);
    const changes = starts
      .map((start) => ({ ...lowestAt(restrictions, start), start }))
      .filter(({ speed }, index, all) => speed !== all[index - 1]?.speed);
    this.elements = changes.map((element, index) => ({ ...element, end: changes[index + 1]?.start ?? Infinity }));
  }

  /** The elements that are slower than the one before. */
  get decreases(): readonly Restriction[] {
    return this.elements.filter(({ speed }, index) => index > 0 && speed < this.elements[index - 1]!.speed);
  }

  /** V_MRSP: the lowest speed between the min and the max safe front end (3.13.10.2.8). */
  speedAt(position: Position): number {
    const { front } = position;
    const common = position.doubt();
    let lowest = Infinity;
    for (const { start, end, speed, source } of this.restrictions) {
      const doubt = source?.origin.unlinked ? position.doubt(source) : common;
      if (speed < lowest && start <= front + doubt && end > front - doubt) lowest = speed;
    }
    return lowest;
  }

  lowestBetween(from: number, to: number): number {
    let lowest = Infinity;
    for (const { start, end, speed } of this.elements) {
      if (speed < lowest && start < to && end > from) lowest = speed;
    }
    return lowest;
  }
}

function lowestAt(restrictions: readonly Restriction[], at: number): Restriction {
  const unlimited: Restriction = { start: at, end: at, speed: Infinity };
  return restrictions
    .filter(({ start, end }) => start <= at && at < end)
    .reduce((lowest, other) => (other.speed < lowest.speed ? other : lowest), unlimited);
}
