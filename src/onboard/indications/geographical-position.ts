import type { OnboardFunction } from '../kernel/function';
import { metres } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import { countryOf, identities } from '../kernel/language';
import type { Direction } from '../position/location';

const TOGGLE = 'Geographical position';
const STOP_CALCULATING = 0xffffff;

/** A track kilometre reference that is announced. */
interface Post {
  readonly group: number;
  readonly offset: number;
  readonly value: number;
  /** 1 if the kilometres rise in the group's nominal direction. */
  readonly counting: Direction;
  readonly orientation: Direction;
}

/** The geographical position (3.6.6). It is reckoned on the odometer's axis, so it outlasts a change of orientation. */
export class GeographicalPosition implements OnboardFunction {
  private announced: readonly Post[] = [];
  private applicable: { reading: number; value: number; rising: number } | undefined;
  private shown = false;

  constructor(private readonly kernel: Kernel) {}

  readonly accepts: OnboardFunction['accepts'] = {
    geographicalPosition: ({ content, group }) => {
      const groups = identities(content.references, countryOf(group?.id ?? 0));
      this.announced = content.references.map((reference, index) => ({
        group: groups[index]!,
        offset: metres(content, reference.D_POSOFF),
        value: reference.M_POSITION,
        counting: reference.Q_MPOSITION === 1 ? 1 : -1,
        orientation: this.kernel.position.orientation,
      }));
    },
  };

  readonly deletes = {
    geographicalPosition: (): void => {
      this.announced = [];
      this.applicable = undefined;
    },
  };

  cycle(): void {
    if (this.announced.length === 0 && !this.applicable && !this.shown) return;
    const { position, config, dmi } = this.kernel;
    const front = position.reading + config.antennaOffset * position.orientation;
    this.announced = this.announced.filter(
      (post) => post.orientation === position.orientation && !this.apply(post, front),
    );

    const { applicable } = this;
    const value = applicable ? Math.round(applicable.value + applicable.rising * (front - applicable.reading)) : -1;
    if (value < 0) this.applicable = undefined;
    this.shown = value >= 0 && this.kernel.isActive('geographicalPosition');
    dmi.offer(TOGGLE, this.shown);
    dmi.symbol('DR03', this.shown && !dmi.toggled[TOGGLE]);
    dmi.set('geographicalPosition', this.shown && dmi.toggled[TOGGLE] ? value : null);
  }

  /** 3.6.6.4.2, 3.6.6.7. True once the reference is used up. */
  private apply({ group, offset, value, counting, orientation }: Post, front: number): boolean {
    const passed = this.kernel.passedGroup(group);
    if (!passed) return false;
    if (passed.nominal === undefined) return true;
    const reading = passed.reading + offset * orientation;
    if ((front - reading) * orientation < 0) return false;
    this.applicable = value === STOP_CALCULATING ? undefined : { reading, value, rising: counting * passed.nominal };
    return true;
  }
}
