import type { Facility } from '../lab';
import { Journey } from './journey';
import type { Start, StartOptions } from './options';
import { planOf, usesRadio, type Plan } from './plan';
import { describeTrack, expectSession, terminateSession } from './radio';
import { missionLevel, ROUTES } from './routes';
import { prepareMission, startMission } from './start-of-mission';
import { allowFor, expectMode } from './waits';

/**
 * Reaches starting conditions by driving a pre-sequence (Subset-094 6.1.2.2), as a driver and a trackside would.
 * The train then stands with its front end at location 0, facing up, and the first RBC gives its routine answers.
 */
export async function startIn(facility: Facility, options: StartOptions): Promise<Start> {
  const plan = vettedPlan(facility, options);
  const journey = new Journey(facility, plan);
  facility.rbc.answer(true);

  await facility.control.powerOn();
  await prepareMission(facility, missionLevel(plan), plan.ntc);
  await startMission(facility, missionLevel(plan));
  await journey.resetNationalValues();
  const lrbg = await ROUTES[plan.mode]!({ facility, journey, plan });
  journey.clearTrack();

  if (usesRadio(plan.level) && plan.linking.length > 0) await describeTrack(facility, 24, lrbg, plan.linking);
  if (plan.session) await expectSession(facility);
  else if (plan.mode !== 'SF') await terminateSession(facility);
  // What the last inputs cause must not fall into the test.
  await allowFor(facility);
  await expectMode(facility, plan.mode);
  return { lrbg, authorityEnd: plan.authorityEnd };
}

function vettedPlan(facility: Facility, options: StartOptions): Plan {
  try {
    if (facility.timeMs > 0)
      throw new Error('it places the train and powers the unit up, so it must be the first awaited action.');
    return planOf(options, facility.train.parameters);
  } catch (error) {
    throw facility.halt('error', `lab.startIn: ${(error as Error).message}`);
  }
}
