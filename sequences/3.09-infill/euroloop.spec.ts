import { expect, expectLater, packets, test, type TrackPacket } from 'playwright-etcs';
import { FIRST_GROUP, MAIN_SIGNAL, proceed, UP_TO_SIGNAL } from './track';

const infill = (speed?: number): TrackPacket[] => [packets.infill({ group: MAIN_SIGNAL.id }), ...proceed(speed)];
const LOOP = { from: 300, to: 590, spreadingCode: 6 };

test(
  'takes an infill MA from a loop',
  { tag: ['@3.9.2.10', '@3.8.4.6.4'] },
  async ({ lab, track, train, euroloop, jru, dmi, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    const loop = euroloop.lay({ ...LOOP, packets: infill() });
    track.baliseGroup({ at: FIRST_GROUP, packets: [...UP_TO_SIGNAL, loop.marker({ at: FIRST_GROUP })] });
    track.baliseGroup(MAIN_SIGNAL);
    await train.drive({ speed: 30, to: 290 });

    await test.step('1. The loop extends the authority', async () => {
      await lab.until(loop);
      await expect(jru).toRecord(
        'MESSAGE FROM EUROLOOP',
        { NID_LOOP: loop.id },
        { carries: { packets: [{ NID_PACKET: 12 }] } },
      );
      await expect(dmi).toShow({ plannedSpeed: 70 }, { holds: 'begins' });
    });
    await test.step('2. The signal changes while the train is over the loop', async () => {
      await loop.change({ packets: infill(50) }, { at: 400 });
      await expect(dmi).toShow({ plannedSpeed: 50 }, { holds: 'begins' });
    });
    await test.step('3. The train passes the signal', async () => {
      await expect(tiu).not.toCommand('emergencyBrake', { until: 750 });
    });
  },
);

for (const [what, announced] of [
  ['another identity', { NID_LOOP: 99 }],
  ['another spreading code', { Q_SSCODE: 7 }],
  ['its information for the other direction', { Q_LOOPDIR: 0 }],
] as const) {
  test(
    `takes nothing from a loop with ${what}`,
    { tag: ['@3.9.2.6', '@3.9.2.9'] },
    async ({ lab, track, train, euroloop, dmi }) => {
      await lab.startIn({ level: 'L1', mode: 'SR' });
      const loop = euroloop.lay({ ...LOOP, packets: infill() });
      const marker = { ...loop.marker({ at: FIRST_GROUP }), ...announced };
      track.baliseGroup({ at: FIRST_GROUP, packets: [...UP_TO_SIGNAL, marker] });
      track.baliseGroup(MAIN_SIGNAL);
      await train.drive({ speed: 30, to: 290 });
      await lab.until(loop);

      expectLater(dmi).not.toShow({ plannedSpeed: 70 }, { until: 590 });
      await expect(dmi).toShow({ mode: 'TR' }, { between: [600, 660] });
    },
  );
}

test(
  'ignores the loop once the main signal is passed',
  { tag: '@3.9.2.11' },
  async ({ lab, track, train, euroloop, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    const loop = euroloop.lay({ ...LOOP, to: 800, packets: infill() });
    track.baliseGroup({ at: FIRST_GROUP, packets: [...UP_TO_SIGNAL, loop.marker({ at: FIRST_GROUP })] });
    await train.drive({ speed: 30, past: track.baliseGroup(MAIN_SIGNAL) });
    await expect(dmi).toShow({ mode: 'FS' });

    await loop.change({ packets: infill(10) }, { at: 650 });
    await expect(dmi).not.toShow({ permittedSpeed: { max: 60 } }, { until: 750 });
  },
);

test(
  'takes the distance to run in SR from a loop',
  { tag: '@4.4.11.1.3.1' },
  async ({ lab, track, train, euroloop, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    const mainSignal = { Q_NEWCOUNTRY: 0, NID_BG: MAIN_SIGNAL.id } as const;
    const references = [{ Q_NEWCOUNTRY: 0, NID_BG: 400, D_SR: 280 }] as const;
    const loop = euroloop.lay({
      from: 60,
      to: 120,
      packets: [{ NID_PACKET: 13, Q_DIR: 1, Q_SCALE: 1, mainSignal, references }],
    });
    track.baliseGroup({ id: 400, at: FIRST_GROUP, packets: [loop.marker({ at: FIRST_GROUP })] });
    lab.configure({ holdProfile: true });
    await train.drive({ speed: 20, to: 130 });

    await expect(dmi).toShow({ mode: 'TR', statusMessage: 'SR distance exceeded' }, { between: [295, 310] });
  },
);
