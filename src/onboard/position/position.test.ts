import { describe } from 'vitest';
import { packets } from '../../language';
import { behaviour, within } from '../testing/behaviour';
import { authority, type Rig } from '../testing/rig';

async function reportAt(lab: Rig, location: number) {
  await lab.train.stop({ at: location });
  await lab.control.wait(0.2);
  return lab.sent(136).at(-1)!.packets[0]!;
}

const permittedSpeedAt = async (lab: Rig, location: number) => {
  await lab.train.drive({ speed: 20, to: location });
  return lab.driver.display.permittedSpeed;
};

describe('the train position', () => {
  // The antenna is 200 m past the group: 12 + 5 + 5 % of 200.
  behaviour(
    'has an interval of the default accuracy plus the odometer error since the last linked group',
    async (lab) => {
      await lab.start('L2');
      await lab.pass({ at: 20 });
      await lab.pass({ at: 300, id: 9 });
      const { NID_LRBG, D_LRBG, L_DOUBTOVER, L_DOUBTUNDER, Q_DIRLRBG, Q_DLRBG } = await reportAt(lab, 504.8);
      return [NID_LRBG, D_LRBG, L_DOUBTOVER, L_DOUBTUNDER, Q_DIRLRBG, Q_DLRBG];
    },
    [352 * 16384 + 9, 205, 27, 27, 1, 1],
    'interval-not-reset',
    'default-accuracy-20m',
    'no-report-at-standstill',
  );

  behaviour(
    'takes the accuracy from linking, and else from the national value',
    async (lab) => {
      await lab.fullSupervision('L2', [
        packets.linking({ group: 9, at: 280, accuracy: 3 }),
        packets.nationalValues({ locationAccuracy: 30 }),
      ]);
      await lab.pass({ at: 300, id: 9 });
      const linked = await reportAt(lab, 404.8);
      await lab.pass({ at: 500 });
      return [linked.L_DOUBTOVER, (await reportAt(lab, 604.8)).L_DOUBTOVER];
    },
    [3 + 5 + 5, 30 + 5 + 5],
  );

  behaviour(
    'never refers to a group marked as unlinked',
    async (lab) => {
      await lab.start('L2');
      await lab.pass({ at: 20, id: 1, orientation: 'reverse' });
      await lab.pass({ at: 100, id: 2, linked: false });
      const { NID_LRBG, Q_DIRLRBG, Q_DLRBG } = await reportAt(lab, 200);
      return [NID_LRBG, Q_DIRLRBG, Q_DLRBG];
    },
    [352 * 16384 + 1, 0, 0],
    'unlinked-becomes-lrbg',
  );

  behaviour(
    'is reported by two groups at a single balise, until the RBC assigns a co-ordinate system',
    async (lab) => {
      await lab.start('L2');
      await lab.pass({ id: 1 });
      await lab.pass({ id: 2, balises: 1 });
      const before = lab.sent(136).at(-1)!.packets[0]!;
      await lab.rbc.send({ NID_MESSAGE: 45, Q_ORIENTATION: 0 });
      const after = await reportAt(lab, 150);
      return [before.NID_PACKET, before.NID_PRVLRBG, before.Q_DIRTRAIN, after.NID_PACKET, after.Q_DIRTRAIN];
    },
    [1, 352 * 16384 + 1, 1, 0, 0],
  );

  // The antenna has run s from the unlinked group at 600 m when s - (12 + 5 + 0.05 s) = 200: s = 228.4.
  behaviour(
    "trips at an EOA from an unlinked group by that group's own interval",
    async (lab) => {
      await lab.fullSupervision('L1');
      await lab.pass({ at: 600, linked: false, packets: authority(200) });
      await lab.train.drive({ speed: 20, to: 1000, orUntilStopped: true });
      return lab.records(1).find(({ M_MODE }) => M_MODE === 7)?.location;
    },
    within(833.4, 834),
    'trip-refers-to-lrbg',
  );

  // The group is announced at 300 m and lies at 290 m, so the EOA moves from 520 m to 510 m: s - (10 + 5 + 0.05 s) = 220.
  behaviour(
    'relocates by the linking distance',
    async (lab) => {
      await lab.fullSupervision('L1', [packets.linking({ group: 9, at: 280, accuracy: 10 })], 500);
      await lab.pass({ at: 290, id: 9 });
      await lab.train.drive({ speed: 20, to: 700, orUntilStopped: true });
      return lab.records(1).find(({ M_MODE }) => M_MODE === 7)?.location;
    },
    within(542.3, 543),
  );

  behaviour(
    'counts an SSP from the earlier LRBG that it refers to',
    async (lab) => {
      const first = await lab.fullSupervision('L2');
      await lab.pass({ at: 400 });
      const profile = packets.speedProfile({ speed: 100, length: 3000, changes: [{ at: 700, speed: 30 }] });
      await lab.rbc.send({ NID_MESSAGE: 24, NID_LRBG: first.lrbg, packets: [profile] });
      return permittedSpeedAt(lab, 730);
    },
    30,
    'ssp-not-relocated',
  );

  behaviour(
    'keeps a TSR in its place when another group becomes the LRBG',
    async (lab) => {
      await lab.fullSupervision('L1', [packets.temporarySpeedRestriction({ from: 700, length: 100, speed: 30 })]);
      await lab.pass({ at: 400 });
      return permittedSpeedAt(lab, 730);
    },
    30,
    'tsr-not-relocated',
  );
});
