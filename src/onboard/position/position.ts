import type { OnboardConfig } from '../kernel/config';
import type { Rules } from '../kernel/rules';
import { Location, type Direction, type Reference } from './location';

const LRBGS_KEPT = 32;

/**
 * The train's position (3.6.4), on a map of the track that has one axis.
 *
 * A new LRBG is placed on the map at the linking distance from the last one, or else at the distance travelled, and the
 * train is placed from it. That relocates all stored information at once (3.6.4.3), with no location being touched.
 * `front`, `Location.at` and all that derives from them grow in the direction of the train's orientation.
 */
export class Position {
  /** The national value of the location accuracy, for a group that linking has not announced (3.6.4.2.3). */
  nationalAccuracy: number;
  orientation: Direction = 1;
  /** Metres, as the odometer counts them. */
  reading = 0;
  /** km/h, never negative. */
  speed = 0;
  /** m/s², positive while the speed rises. */
  acceleration = 0;
  /** The direction of the last movement, on the odometer's axis. */
  heading: Direction = 1;
  lrbg: Reference | undefined;
  /** 4.10, 4.11: a stored position is invalid after No Power, until it is confirmed or a group is passed. */
  status: 'unknown' | 'invalid' | 'valid' = 'unknown';
  /** Rises whenever a Location's `at` may have changed. For those who keep what they have worked out from it. */
  revision = 0;
  /** The last LRBGs, oldest first, to which an RBC may refer (3.6.2.2.2 c). */
  private history: Reference[] = [];
  /** The groups marked as unlinked that were passed since the LRBG, oldest first. */
  private unlinked: Reference[] = [];
  /** The place on the map less the odometer's reading. */
  private correction = 0;

  constructor(
    private readonly config: OnboardConfig,
    private readonly rules: Rules,
  ) {
    this.nationalAccuracy = rules.defaultValues.Q_NVLOCACC;
  }

  get standstill(): boolean {
    return this.speed === 0;
  }

  /** 1 while the train moves in the direction of its orientation, -1 against it, 0 at standstill. */
  get movement(): Direction | 0 {
    return this.standstill ? 0 : this.heading === this.orientation ? 1 : -1;
  }

  /** The odometer's reading in the direction of the train's orientation. Unlike `front`, it never jumps at a group. */
  get travelled(): number {
    return this.reading * this.orientation;
  }

  get antenna(): number {
    return (this.reading + this.correction) * this.orientation;
  }

  /** The estimated front end. The antenna is taken to lie as far from either cab. */
  get front(): number {
    return this.antenna + this.config.antennaOffset;
  }

  /** Half the confidence interval: the one that applies to a location (3.6.4.7), or else that of the LRBG. */
  doubt(location?: Location, reading = this.reading): number {
    const unlinked = location?.origin.unlinked ? this.unlinked.at(-1) : undefined;
    const reference = this.rules.intervalReference(this.lrbg, unlinked);
    if (!reference) return 0;
    const { fixed, proportional } = this.config.odometerAccuracy;
    const distance = Math.abs(reading - this.rules.intervalStart(reference));
    return (
      (reference.accuracy ?? this.nationalAccuracy) +
      Math.max(fixed + proportional * distance, reference.measuredDoubt ?? 0)
    );
  }

  maxFront(location?: Location): number {
    return this.front + this.doubt(location);
  }

  minFront(location?: Location): number {
    return this.front - this.doubt(location);
  }

  minAntenna(location?: Location): number {
    return this.antenna - this.doubt(location);
  }

  /** The location whose `at` is now the given one, fixed on the map. */
  locate(at: number): Location {
    return new Location({ place: 0, unlinked: false }, at, this);
  }

  /** The place on the map of a point that the antenna has passed since the LRBG. */
  placeOf(reading: number): number {
    return reading + this.correction;
  }

  turn(orientation: Direction): void {
    this.orientation = orientation;
    this.revision++;
  }

  /** 3.6.4.3. What unlinked groups have sent keeps its travelled distance to the new LRBG (b). */
  setLrbg(group: Reference): void {
    this.correction = group.place - group.reading;
    for (const other of this.unlinked) {
      other.place = this.placeOf(other.reading);
      other.unlinked = false;
    }
    this.unlinked = [];
    this.lrbg = group;
    this.history = [...this.history.slice(1 - LRBGS_KEPT), group];
    this.status = 'valid';
    this.revision++;
  }

  /** 3.6.4.7.1, 3.6.4.7.2: the additional interval starts anew at this group. */
  addUnlinked(group: Reference): void {
    this.unlinked.push(group);
  }

  /** Each passage of that group as LRBG, oldest first. */
  passages(id: number): Reference[] {
    return this.history.filter((group) => group.id === id);
  }

  forget(): void {
    this.history = [];
    this.lrbg = undefined;
    this.status = 'unknown';
  }
}
