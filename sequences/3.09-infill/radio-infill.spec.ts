import { expect, expectLater, packets, test } from 'playwright-etcs';
import { FIRST_GROUP, MAIN_SIGNAL, proceed, UP_TO_SIGNAL } from './track';

const [ENTER, EXIT] = [0, 1];

test(
  'takes an infill MA from a radio infill unit',
  { tag: ['@3.9.3.5', '@3.9.3.10', '@3.9.3.16'] },
  async ({ lab, track, train, riu, jru, dmi, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    riu.answer(true);
    track.baliseGroup({ at: FIRST_GROUP, packets: [...UP_TO_SIGNAL, riu.area({ at: 180, mainSignal: MAIN_SIGNAL })] });
    const signal = track.baliseGroup({ ...MAIN_SIGNAL, packets: [riu.area({ at: 100, terminate: true })] });
    await train.drive({ speed: 30, to: 100 });

    await test.step('1. The unit calls where the area begins, and names the main signal', async () => {
      expectLater(riu).not.toReceive('SA-CONNECT.Request', {}, { until: 180 });
      await expect(riu).toReceive('SA-CONNECT.Request', {}, { between: [180, 230] });
      await expect(riu).toReceive(153, { fields: { NID_BG: MAIN_SIGNAL.id, Q_INFILL: ENTER } }, { until: 350 });
      await expect(jru).toRecord('MESSAGE TO RADIO INFILL UNIT', { Q_INFILL: ENTER }, { until: 350 });
    });
    await test.step('2. The signal clears, and the infill unit extends the authority', async () => {
      await riu.infill(MAIN_SIGNAL, proceed(), { at: 400 });
      await expect(jru).toRecord('MESSAGE FROM RADIO INFILL UNIT', {}, { carries: { fields: { NID_MESSAGE: 37 } } });
      await expect(dmi).toShow({ plannedSpeed: 70 }, { holds: 'begins' });
      await expect(dmi).toShow({ level: 'L1', symbol: 'ST03' });
    });
    await test.step('3. The unit reports that it has passed the signal', async () => {
      await lab.until(signal);
      await expect(riu).toReceive(153, { fields: { NID_BG: MAIN_SIGNAL.id, Q_INFILL: EXIT } });
    });
    await test.step('4. It ends the session where it is told to', async () => {
      await expect(riu).toReceive(156, {}, { between: [690, 740] });
      await expect(riu).toReceive('SA-DISCONNECT.Request', {}, { until: 800 });
      await expect(tiu).not.toCommand('emergencyBrake', { until: 800 });
    });
  },
);

test(
  'ends the session with an infill unit when level 1 is left',
  { tag: '@3.9.3.16' },
  async ({ lab, track, train, riu }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    riu.answer(true);
    track.baliseGroup({ at: FIRST_GROUP, packets: [...UP_TO_SIGNAL, riu.area({ at: 0, mainSignal: MAIN_SIGNAL })] });
    await train.drive({ speed: 30, to: 200 });
    await expect(riu).toHaveSession();

    const border = track.baliseGroup({ at: 250, linked: false, packets: [packets.levelTransition({ level: 'L0' })] });
    await train.drive({ speed: 30, past: border });
    await expect(riu).toReceive(156);
  },
);
