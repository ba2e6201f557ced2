import type { BaliseGroup, Facility } from '../lab';
import { LEVELS, LEVEL_SYMBOLS, packets, type Level, type Mode } from '../language';
import type { Journey } from './journey';
import { usesRadio, type Plan } from './plan';
import { describeTrack, expectModeReport, expectNoSession, terminateSession } from './radio';
import { prepareMission } from './start-of-mission';
import { acknowledgeMode, allowFor, expectMode, expectUnit } from './waits';

export interface Context {
  facility: Facility;
  journey: Journey;
  plan: Plan;
}

/** Takes a train that runs in SR, UN or SN to a stand at location 0, in one mode. Returns the last linked group. */
type Route = (context: Context) => Promise<BaliseGroup>;
type Change = (context: Context) => Promise<void>;

/** Locations of the groups that trip the train, and that then change its level. */
const TRIP_AT = -52;
const BORDER_AT = -42;

/** A train gets to TR in level 0 or NTC only by crossing a border after it has been tripped (SRS 5.11.2.2, S050). */
export function missionLevel({ level, mode }: Plan): Level {
  return mode === 'TR' && (level === 'L0' || level === 'LNTC') ? 'L1' : level;
}

const runOn: Route = async ({ journey }) => {
  const lrbg = await journey.passLastGroup();
  await journey.stopAt(0);
  return lrbg;
};

/** For a mode in which the train can run: it is entered first, so that the last group is read in that mode. */
function changeFirst(...changes: Change[]): Route {
  return async (context) => {
    await context.journey.stopHalfway();
    for (const change of changes) await change(context);
    return runOn(context);
  };
}

function changeLast(route: Route, change: Change): Route {
  return async (context) => {
    const lrbg = await route(context);
    await change(context);
    return lrbg;
  };
}

/** SRS 4.6.3 [31], [32], [40] and [72]. */
function underAuthority(mode: 'FS' | 'OS' | 'LS'): Route {
  return async ({ facility, journey, plan }) => {
    const lrbg = await journey.passLastGroup();
    if (usesRadio(plan.level)) {
      await journey.stopAt(0);
      await describeTrack(facility, 3, lrbg, plan.authority);
    }
    await (mode === 'FS' ? expectMode(facility, mode) : acknowledgeMode(facility, mode));
    if (!usesRadio(plan.level)) await journey.stopAt(0);
    return lrbg;
  };
}

/** SRS 4.6.3 [54]. The train is dragged the last metres, so that it stands at 0 whatever its brakes do. */
const tripped: Route = async ({ facility, journey, plan }) => {
  const { level, ntc } = plan;
  const { driver } = facility;
  const lrbg = await journey.passLastGroup();
  await journey.regardless(async () => {
    await journey.passUnlinked(TRIP_AT, packets.stopIfInStaffResponsible());
    if (level !== missionLevel(plan)) {
      // With the other levels in the table too, the driver can still choose any of them (SRS 3.18.4.2.5).
      // A national system that is not fitted is taken only if nothing else is on offer (5.10.2.7).
      const isAvailable = level === 'L0' || facility.train.parameters.nationalSystems.includes(ntc);
      const others = isAvailable ? LEVELS.filter((other) => other !== level) : [];
      const levels = [level, ...others].map((each) => ({ level: each, ntc }));
      await journey.passUnlinked(BORDER_AT, packets.levelTransition({ levels }));
    }
    await journey.stopAt(0);
  });
  await expectMode(facility, 'TR');
  await expectUnit(facility, `enter ${level}`, () => driver.display.symbols.includes(LEVEL_SYMBOLS[level]));
  if (driver.display.acknowledgement === level) await driver.acknowledge(level);
  await expectUnit(facility, 'ask to acknowledge the trip', () => driver.display.acknowledgement === 'TR');
  return lrbg;
};

/** SRS 5.11.2.2, up to S140. */
const leaveTrip: Change = async ({ facility, plan }) => {
  await acknowledgeMode(facility, 'TR', 'PT');
  if (!usesRadio(plan.level)) return;
  await expectModeReport(facility, 'PT');
  await facility.rbc.send({ NID_MESSAGE: 6 });
};

/** SRS 5.13. */
const reverse: Change = async ({ facility }) => {
  await facility.tiu.set({ direction: 'backward' });
  await acknowledgeMode(facility, 'RV');
};

/** SRS 5.6. It ends the mission, and with it the session. */
const shunt: Change = async ({ facility, plan }) => {
  await facility.driver.select('Shunting');
  if (usesRadio(plan.level)) {
    await expectUnit(facility, 'request shunting', () => facility.rbc.received(130) !== undefined);
    await facility.rbc.send({ NID_MESSAGE: 28 });
  }
  await expectMode(facility, 'SH');
  await expectNoSession(facility);
};

/** SRS 4.6.3 [28], and the end of mission of 5.5. */
const closeDesk: Change = async ({ facility }) => {
  await facility.tiu.set({ cab: 'none', direction: 'neutral' });
  await expectUnit(facility, 'switch its DMI off', () => facility.driver.display.window === null);
  await expectNoSession(facility);
};

const reopenDesk: Change = async (context) => {
  await closeDesk(context);
  await prepareMission(context.facility, context.plan.level, context.plan.ntc);
};

/** SRS 4.4.20.1.6. */
const maintainShunting: Change = async ({ facility }) => {
  await facility.tiu.set({ passiveShunting: true });
  await facility.driver.select('Maintain Shunting');
};

/** SRS 4.6.3 [14]. */
const sleep: Change = async ({ facility }) => {
  await facility.tiu.set({ sleeping: true });
  await expectMode(facility, 'SL');
};

/** SRS 4.6.3 [46]. There is no transition from UN or SN, but one from SH. */
const follow: Change = async (context) => {
  const { facility, plan } = context;
  if (plan.level === 'L0' || plan.level === 'LNTC') await shunt(context);
  await facility.tiu.set({ nonLeading: true });
  await facility.driver.select('Non-Leading');
  await expectMode(facility, 'NL');
};

/** Entering SB ends a session and deletes linking. Without radio, only a group that is passed in SB brings them back. */
const standBy: Route = async (context) => {
  const { facility, journey, plan } = context;
  if (usesRadio(plan.level) || (!plan.session && plan.linking.length === 0))
    return changeLast(runOn, reopenDesk)(context);
  await journey.stopHalfway();
  await reopenDesk(context);
  const lrbg = await journey.regardless(() => runOn(context));
  // Standstill supervision has braked, unless the national values allow such a run (SRS 3.14.4).
  if (await allowFor(facility, () => facility.driver.display.acknowledgement === 'brake'))
    await facility.driver.acknowledge('brake');
  return lrbg;
};

function outOfService(act: (facility: Facility) => Promise<void>): Route {
  return changeLast(runOn, async ({ facility, plan }) => {
    await terminateSession(facility);
    await act(facility);
    await expectMode(facility, plan.mode);
  });
}

export const ROUTES: Partial<Record<Mode, Route>> = {
  SR: runOn,
  UN: runOn,
  SN: runOn,
  FS: underAuthority('FS'),
  OS: underAuthority('OS'),
  LS: underAuthority('LS'),
  RV: changeLast(underAuthority('FS'), reverse),
  TR: tripped,
  PT: changeLast(tripped, leaveTrip),
  SB: standBy,
  SH: changeFirst(shunt),
  PS: changeFirst(shunt, maintainShunting, closeDesk),
  SL: changeFirst(closeDesk, sleep),
  NL: changeFirst(follow),
  SF: outOfService(({ control }) => control.failSystem()),
  IS: outOfService(({ control }) => control.isolate()),
  NP: outOfService(({ control }) => control.powerOff()),
};
