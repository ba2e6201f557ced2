import type { BaliseGroup, Facility } from '../../lab';
import { packets } from '../../language';
import { prepareMission, startMission } from '../../presequence/start-of-mission';

/** km/h, which the train has reached well before the second group. */
export const SPEED = 20;
const DESK_OPENINGS = 3;
/** Seconds, longer than any delay that is allowed, and than the period of the general message. */
const PAUSE = 1.2;
const GENERAL_MESSAGE = 5.6;

/** The lab times, in ms, and the group, from which the checks measure. It is filled in as far as the procedure gets. */
export interface Marks {
  /** The desk was opened, and the magnetic shoe brake switched off, at each of these. */
  deskOpenings: number[];
  reference?: BaliseGroup;
  /** The last balise of the group that trips the train was passed. */
  tripped?: number;
  stood?: number;
}

/**
 * Exercises every link with what any unit must do: it answers the desk, starts a mission in level 1, reads a group,
 * and is tripped by the next (SRS 4.6.3, condition 54).
 */
export async function exercise(facility: Facility, marks: Marks): Promise<void> {
  const { control, tiu, track, train, rbc } = facility;
  rbc.answer(true);
  await control.powerOn();
  await tiu.set({ cab: 'A' });
  // However long its self-test takes.
  await facility.runUntil(() => facility.driver.display.window !== null, 60_000);
  for (let count = 0; count < DESK_OPENINGS; count++) {
    await tiu.set({ cab: 'none', magneticShoeBrake: true });
    await control.wait(PAUSE);
    await tiu.set({ cab: 'A', magneticShoeBrake: false });
    marks.deskOpenings.push(facility.timeMs);
    await control.wait(PAUSE);
  }
  await tiu.set({ magneticShoeBrake: true });
  await prepareMission(facility, 'L1', 0);
  await startMission(facility, 'L1');

  marks.reference = track.baliseGroup({ at: 5 });
  const stop = track.baliseGroup({ at: 40, linked: false, packets: [packets.stopIfInStaffResponsible()] });
  await train.drive({ speed: SPEED, past: stop });
  marks.tripped = facility.timeMs;
  await control.wait(PAUSE);
  await train.stop();
  marks.stood = facility.timeMs;
  await control.wait(GENERAL_MESSAGE);
}
