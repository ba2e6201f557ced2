import { sessionOrder, type AnyPacket, type BaliseGroup, type Facility } from '../lab';
import { packets } from '../language';
import { usesRadio, type Plan } from './plan';

/** NID_C of the last two RBCs of Subset-094 table 17. */
const OTHER_COUNTRY = 64;
/** Far above the ids that the lab gives out, and that people choose. */
const FIRST_ID = 16_300;

/** In metres before the last linked group: where the train is placed, and where it can stop to change its mode. */
const ORIGIN = 60;
const HALFWAY = 20;

/** The train's run from where it is placed to location 0, and the balise groups on the way. */
export class Journey {
  private readonly groups: BaliseGroup[] = [];

  constructor(
    private readonly facility: Facility,
    private readonly plan: Plan,
  ) {
    facility.train.place(plan.lrbgAt - ORIGIN);
  }

  /**
   * Replaces whatever national values the unit has kept by values for another country, which the next group makes it
   * delete (SRS 3.18.2.5 and 3.18.2.10). The old ones may forbid any speed, so the first metres are run whatever it commands.
   */
  async resetNationalValues(): Promise<void> {
    const { train, bench } = this.facility;
    const at = Math.ceil(train.location - bench.unit.antennaOffset) + 2;
    const group = this.lay(at, [packets.nationalValues({ countries: [OTHER_COUNTRY] })], { country: OTHER_COUNTRY });
    await this.regardless(() => train.drive({ speed: this.plan.speed, past: group }));
  }

  stopHalfway(): Promise<void> {
    return this.stopAt(this.plan.lrbgAt - HALFWAY);
  }

  /** In level 1 the group gives the authority and the linking. In levels 2 and 3 the RBC does, later. */
  async passLastGroup(): Promise<BaliseGroup> {
    const { level, session, authority, linking, lrbgAt, speed } = this.plan;
    const carried = [
      ...(usesRadio(level) ? [] : [...authority, ...linking]),
      ...(session ? [sessionOrder(this.facility.rbc, 'establish')] : []),
      ...this.plan.packets,
    ];
    const group = this.lay(lrbgAt, carried);
    await this.facility.train.drive({ speed, past: group });
    return group;
  }

  /** An unlinked group leaves the LRBG as it is. */
  passUnlinked(at: number, packet: AnyPacket): Promise<void> {
    return this.facility.train.drive({ speed: this.plan.speed, past: this.lay(at, [packet], { linked: false }) });
  }

  stopAt(at: number): Promise<void> {
    return this.facility.train.stop({ at, speed: this.plan.speed });
  }

  /** Moves the train whatever brake the unit commands. */
  async regardless<T>(move: () => Promise<T>): Promise<T> {
    const { control } = this.facility;
    const { holdProfile } = control.scenario;
    control.configure({ holdProfile: true });
    const result = await move();
    control.configure({ holdProfile });
    return result;
  }

  /** A test may run back over this stretch. */
  clearTrack(): void {
    for (const group of this.groups) group.remove();
  }

  private lay(at: number, carried: AnyPacket[], options: { country?: number; linked?: boolean } = {}): BaliseGroup {
    const group = this.facility.track.baliseGroup({
      at,
      id: FIRST_ID + this.groups.length,
      packets: carried,
      ...options,
    });
    this.groups.push(group);
    return group;
  }
}
