// An on-board under test, which takes its odometry from the lab's odometer.
import { expect, test, type Condition, type EtcsFixtures } from 'playwright-etcs';
import { BALISE, between, clauses, CONFIGURATION, HIGHEST_COUNT } from './support';

/** Where `lab.startIn` leaves the LRBG. */
const LRBG = -100;

test.use({ scenario: { odometryError: 0 } });

/** Stops, and expects this of the position in the next general message. */
async function expectAtStop(
  { lab, train, jru }: Pick<EtcsFixtures, 'lab' | 'train' | 'jru'>,
  at: number,
  position: Record<string, Condition> = { D_LRBG: between(at - LRBG - 3, at - LRBG + 3) },
): Promise<void> {
  await train.stop({ at, speed: 60 });
  await lab.wait(0.1);
  await expect(jru).toRecord('GENERAL MESSAGE', position, { within: 5.5 });
}

test(
  'the kernel configures its odometer at power-up',
  { tag: clauses('3.1', '3.3', '3.3.1') },
  async ({ lab, odometer }) => {
    await lab.powerOn();
    await expect(odometer).toBeSent(CONFIGURATION, { T_ODO_CYC: between(1, 999) }, { within: 15 });
  },
);

test(
  'the kernel tells its odometer of each reference group',
  { tag: clauses('1.5.2') },
  async ({ lab, track, train, odometer }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    const group = track.baliseGroup({ at: 100 });
    await train.drive({ speed: 40, past: group });
    await expect(odometer).toBeSent(BALISE, { NID_LPB: group.lrbg, Q_REFERENCE: 1 });
  },
);

test(
  'the kernel keeps its position through a wrap of the counter',
  { tag: clauses('1.5.1') },
  async ({ lab, train, jru, odometer }) => {
    // The pre-sequence and the way to the first stop are less than 600 m.
    odometer.fit({ counter: HIGHEST_COUNT - 60_000 });
    await lab.startIn({ level: 'L1', mode: 'FS' });
    await expectAtStop({ lab, train, jru }, 20);
    await expectAtStop({ lab, train, jru }, 700);
  },
);

test(
  "the kernel's confidence interval takes in the odometer's",
  { tag: clauses('1.4.2') },
  async ({ lab, train, jru, odometer }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    await odometer.set({ failed: 'radar' });
    // With one sensor, the lab's odometer doubts 4.8 % of the 1,000 m. Q_LOCACC adds 12 m.
    await expectAtStop({ lab, train, jru }, 1000, { L_DOUBTOVER: { min: 60 }, L_DOUBTUNDER: { min: 60 } });
  },
);

for (const kind of ['corrupt', 'drop'] as const) {
  const frames = kind === 'corrupt' ? 'corrupt frames' : 'missed cycles';

  test(
    `the kernel takes no measurement from 5 ${frames}, and goes on`,
    { tag: clauses('1.5.3', '4', '5') },
    async ({ lab, train, jru, tiu, odometer }) => {
      await lab.startIn({ level: 'L1', mode: 'FS' });
      await train.drive({ speed: 60 });
      await odometer.disturb({ [kind]: 5 });
      await expect(tiu).not.toCommand('emergencyBrake', { within: 3 });
      await expectAtStop({ lab, train, jru }, 600);
    },
  );

  test(
    `the kernel stops the train when there are only ${frames}`,
    { tag: clauses('1.5.3', '4') },
    async ({ lab, train, tiu, odometer }) => {
      await lab.startIn({ level: 'L1', mode: 'FS' });
      await train.drive({ speed: 60 });
      await odometer.disturb({ [kind]: 1000 });
      await expect(tiu).toCommand('emergencyBrake', { within: 3 });
    },
  );
}

test(
  'the kernel stops the train when its odometer fails',
  { tag: clauses('1.5.3') },
  async ({ lab, train, tiu, odometer }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    await train.drive({ speed: 60 });
    await odometer.set({ failed: 'wheel' });
    await expect(tiu).not.toCommand('emergencyBrake', { within: 3 });
    await odometer.set({ failed: 'both' });
    await expect(tiu).toCommand('emergencyBrake', { within: 3 });
  },
);
