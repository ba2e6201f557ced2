/** Along the odometer's axis: 1 is towards the front of cab A. */
export type Direction = 1 | -1;

/** A balise group that has been passed, and that distances are counted from. */
export interface Reference {
  /** NID_C and NID_BG, as in NID_LRBG. */
  readonly id: number;
  /** The odometer's reading when the antenna was over the group's location reference. */
  readonly reading: number;
  /** Its place on the on-board's map of the track: see Position. */
  place: number;
  /** Q_LOCACC in metres, if linking information has given it. */
  accuracy: number | undefined;
  /** The over- or under-reading amount since the group, in metres, if an odometer unit gives it. */
  measuredDoubt?: number;
  /** The group's nominal direction, unknown for a single balise that has no co-ordinate system (3.4.2). */
  nominal: Direction | undefined;
  /** True while the additional confidence interval of 3.6.4.7 applies to what this group has sent. */
  unlinked: boolean;
  /** The LRBG before a single balise, and the direction of the move from there (3.4.2.3.3.2). */
  previous?: { readonly id: number; readonly direction: Direction };
}

/** What the distances of one piece of information are counted from. */
export type Origin = Readonly<Pick<Reference, 'place' | 'unlinked'>>;

/** A location given by the trackside. Keep the object and read `at` when needed: relocation can move it (3.6.4.3). */
export class Location {
  private readonly offset: number;
  private readonly direction: Direction;

  constructor(
    readonly origin: Origin,
    distance: number,
    private readonly train: { readonly orientation: Direction },
  ) {
    this.direction = train.orientation;
    this.offset = distance * train.orientation;
  }

  /** Metres, growing in the direction of the train's orientation, on the same axis as `Position.front`. */
  get at(): number {
    return (this.origin.place + this.offset) * this.train.orientation;
  }

  /** False once the train's orientation is no longer the one that the location was given for. */
  get facing(): boolean {
    return this.direction === this.train.orientation;
  }

  /** The location that lies so many metres further on. */
  plus(metres: number): Location {
    return new Location(this.origin, this.offset * this.train.orientation + metres, this.train);
  }
}
