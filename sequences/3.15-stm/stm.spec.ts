// Clauses in comments and in @req tags are those of Subset-035.
import { expect, expectLater, packets, test, type Stm, type TrackPacket } from 'playwright-etcs';
import { authority, M_LEVEL, M_MODE } from '../support';

const tags = (...clauses: string[]): { tag: string[] } => ({
  tag: ['@3.15.6.2', ...clauses.map((clause) => `@req:Subset-035/${clause}`)],
});
const [APPLY, RELEASE, KEEP] = [1, 2, 3];

/** For a group at 20 m: the STM's level begins at 400 m. */
const announcement = (stm: Stm): TrackPacket => packets.levelTransition({ level: 'LNTC', ntc: stm.id, at: 380 });

test(
  'starts an STM up',
  tags('7.1.2.2', '10.4.1.7', '10.5.1.1', '10.7.4.1'),
  async ({ lab, driver, tiu, stm, jru }) => {
    stm.answer({ startUp: true, orders: true, dataEntry: true });
    await lab.powerOn();
    await tiu.set({ cab: 'A' });

    await test.step('1. The STM connects, and is ordered to Configuration', async () => {
      await stm.connect();
      await expect(stm).toReceivePacket(1, { N_VERMAJOR: 4 });
      await expect(stm).toReceivePacket(5, { M_MODESTM: M_MODE.SB });
      await expect(stm).toBeOrdered('CO');
      await expect(stm).toReceivePacket(178);
      await expect(jru).toRecord('STM INFORMATION', { NID_STMX: stm.id, NID_STMPACKET: 14, NID_STMSTATEORDER: 2 });
    });
    await test.step('2. It connects to the train interface and the brakes', async () => {
      await stm.connect({ function: 'tiu' });
      await expect(stm).toReceivePacket(139, { M_TICAB_STATUS: 1 });
      await stm.connect({ function: 'biu' });
      await expect(stm).toReceivePacket(136, { M_BIEB_STATUS: 2 });
    });
    await test.step('3. It gets the validated train data, and is ordered to Cold Standby', async () => {
      await driver.enter('Driver ID', '4711');
      await driver.enter('Level', { level: 'L1' });
      await driver.select('Train data');
      await driver.enter('Train data', { length: 310 });
      await driver.validate();
      await expect(stm).toReceivePacket(184, { M_DATAENTRYFLAG: 1 });
      await expect(stm).toReceivePacket(175, { L_TRAIN: 310 });
      await expect(stm).toBeOrdered('CS');
      await expect(stm).toReceivePacket(184, { M_DATAENTRYFLAG: 0 });
    });
  },
);

test('disconnects an STM of another version', tags('7.1.2.2'), async ({ lab, stm }) => {
  stm.configure({ version: [5, 0] });
  await lab.powerOn();
  await stm.connect();
  await expect(stm).toBeDisconnected();
});

test(
  'hands the train to an STM, and takes it back',
  tags('10.3.2.4', '5.3.1.1'),
  async ({ lab, track, train, driver, stm, dmi, tiu }) => {
    stm.answer(true);
    await lab.startIn({ level: 'L1', mode: 'FS' });

    await test.step('1. The transition is announced, and the STM is prepared', async () => {
      await train.drive({ speed: 30, past: track.baliseGroup({ at: 20, packets: [announcement(stm)] }) });
      await expect(stm).toBeOrdered('HS');
    });
    await test.step('2. An STM in Hot Standby commands nothing', async () => {
      const commands = { M_TIPANTO_CMD: KEEP, M_TIFLAP_CMD: KEEP, M_TIMS_CMD: KEEP, M_TITR_C_CMD: APPLY };
      await stm.send([{ NID_PACKET: 130, ...commands }], { at: 100 });
      expectLater(tiu).not.toCommand('tractionCutOff', { within: 3 });
      await expect(stm).not.toBeOrdered(['DA', 'CS', 'FA'], { until: 380 });
    });
    await test.step('3. It is activated at the border', async () => {
      expectLater(stm).toReceivePacket(
        5,
        { M_LEVEL: M_LEVEL.LNTC, NID_NTC: stm.id, M_MODESTM: M_MODE.SN },
        { between: [390, 420] },
      );
      await expect(stm).toBeOrdered('DA', { between: [390, 420] });
      await driver.acknowledge();
    });
    await test.step('4. It brakes the train, and lets go', async () => {
      await stm.send([{ NID_PACKET: 128, M_BIEB_CMD: KEEP, M_BISB_CMD: APPLY }], { at: 450, delay: 1 });
      await expect(tiu).toCommand('serviceBrake', { holds: 'begins' });
      await expect(dmi).toShow({ statusMessage: 'NTC brake demand' });
      await stm.send([{ NID_PACKET: 128, M_BIEB_CMD: KEEP, M_BISB_CMD: RELEASE }]);
      await expect(tiu).not.toCommand('serviceBrake', { holds: 'reached' });
    });
    await test.step('5. It is ordered to Cold Standby when its level is left', async () => {
      const border = track.baliseGroup({
        at: 550,
        packets: [packets.levelTransition({ level: 'L1' }), ...authority(1000)],
      });
      await train.drive({ speed: 30, past: border });
      await expect(stm).toBeOrdered('CS');
      await expect(dmi).toShow({ level: 'L1', mode: 'FS' });
    });
  },
);

test('supervises the speed that an STM asks for', tags('10.12.1.1'), async ({ lab, track, train, stm, dmi }) => {
  stm.answer(true);
  await lab.startIn({ level: 'L1', mode: 'FS' });
  track.baliseGroup({ at: 20, packets: [announcement(stm)] });
  await train.drive({ speed: 30, to: 10 });

  await stm.send([{ NID_PACKET: 16, V_STMMAX: 45 / 5 }], { at: 30, delay: 1, on: { packet: 14 } });
  await expect(dmi).toShow({ plannedSpeed: 45 }, { holds: 'begins' });
});

test(
  'fails an STM that does not follow its order, and brakes',
  tags('10.3.2.4', '10.3.3.4', '10.14.1.1'),
  async ({ lab, track, train, stm, dmi, tiu }) => {
    stm.answer(true);
    await lab.startIn({ level: 'L1', mode: 'FS' });
    track.baliseGroup({ at: 20, packets: [announcement(stm)] });
    lab.configure({ holdProfile: true });
    await train.drive({ speed: 30, to: 380 });
    stm.answer({ orders: false });

    const activation = expectLater(stm).toBeOrdered('DA', { between: [390, 420] });
    const failure = expectLater(stm).toBeOrdered('FA', { since: activation, within: [5, 6.5] });
    expectLater(tiu).toCommand('emergencyBrake', { since: failure });
    await expect(dmi).toShow({ statusMessage: 'NTC failed' }, { since: failure });
  },
);

test(
  'trips when the level changes during a national trip',
  { tag: '@4.6.3' },
  async ({ lab, track, train, stm, dmi }) => {
    stm.answer(true);
    await lab.startIn({ level: 'LNTC', ntc: stm.id, mode: 'SN' });
    await stm.nationalTrip();

    const border = track.baliseGroup({
      at: 20,
      packets: [packets.levelTransition({ level: 'L1' }), ...authority(1000)],
    });
    await train.drive({ speed: 20, past: border, orUntilStopped: true });
    await expect(dmi).toShow({ level: 'L1', mode: 'TR' });
    await expect(stm).toBeOrdered('CS');
  },
);

test('passes packet 44 on to its STM', tags('10.11.1.1'), async ({ lab, track, train, stm }) => {
  stm.answer(true);
  await lab.startIn({ level: 'L1', mode: 'SR' });
  const data: TrackPacket = { NID_PACKET: 44, Q_DIR: 2, NID_XUSER: 102, NID_NTC: stm.id, OTHER_DATA: '10100101' };
  await train.drive({ speed: 20, past: track.baliseGroup({ at: 20, packets: [data] }) });

  // The packet's 40 bits of header, and then the data.
  await expect(stm).toReceivePacket(45, { N_LITER: 6, 'M_DATA[0]': 44, 'M_DATA[5]': 0b10100101 });
});
