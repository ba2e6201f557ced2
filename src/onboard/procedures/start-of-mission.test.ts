import { describe, expect, it } from 'vitest';
import { rig } from '../testing/rig';

describe('the start of mission', () => {
  it.each([
    ['L0', 'UN', ['LE01', 'MO16']],
    ['LNTC', 'SN', ['LE02', 'MO19']],
    ['L1', 'SR', ['LE03', 'MO09']],
    ['L2', 'SR', ['LE04', 'MO09', 'ST03']],
    ['L3', 'SR', ['LE05', 'MO09', 'ST03']],
  ] as const)('in %s leads to %s', async (level, mode, symbols) => {
    const lab = rig();
    await lab.start(level);
    expect([lab.level(), lab.mode(), lab.driver.display.symbols]).toEqual([level, mode, symbols]);
    expect([lab.brakes(), lab.gaps()]).toEqual([{ service: false, emergency: false }, []]);
  });

  it('in level 2 registers, connects, and reports an unknown position before the train data', async () => {
    const lab = rig();
    await lab.start('L2');
    expect(lab.primitives()).toEqual(['SA-REGISTRATION.Request', 'SA-CONNECT.Request']);
    expect(lab.sent()).toMatchObject([
      { NID_MESSAGE: 155, NID_ENGINE: 7 },
      { NID_MESSAGE: 159, packets: [{ NID_PACKET: 2 }] },
      { NID_MESSAGE: 157, Q_STATUS: 2, packets: [{ NID_LRBG: 16777215, D_LRBG: 32767, M_MODE: 6, M_LEVEL: 3 }] },
      { NID_MESSAGE: 129, packets: [{ NID_PACKET: 0 }, { NID_PACKET: 11, L_TRAIN: 200 }] },
      { NID_MESSAGE: 136, packets: [{ NID_PACKET: 0 }, { NID_PACKET: 5, NID_OPERATIONAL: 0x1234ffff }] },
      { NID_MESSAGE: 132, Q_MARQSTREASON: 1 },
      { NID_MESSAGE: 136, packets: [{ M_MODE: 2 }] },
    ]);
    expect(lab.records(11).map((record) => record.M_DRIVERACTIONS)).toEqual([36, 20, 21, 19, 3]);
  });

  it('gives up after three attempts to connect, and then offers Staff Responsible (5.4.5.3 h)', async () => {
    const { control, driver, rbc, tiu, ...lab } = rig();
    rbc.answer({ registration: true });
    await control.powerOn();
    await tiu.set({ cab: 'A' });
    await driver.enter('Driver ID', '1');
    await driver.enter('Level', { level: 'L2' });
    await driver.press('Enter RBC data');
    await driver.enter('RBC data', { id: rbc.id, phone: rbc.phone });
    for (let attempt = 0; attempt < 3; attempt++) await rbc.disconnect({ delay: 1 });
    expect(lab.primitives().filter((each) => each === 'SA-CONNECT.Request')).toHaveLength(3);
    expect(driver.display.symbols).toContain('ST04');
    await driver.select('Train data');
    await driver.enter('Train data');
    await driver.validate();
    await driver.enter('Train running number', '1');
    await driver.select('Start');
    expect(driver.display.acknowledgement).toBe('SR');
  });

  it('tells at power-up of an input that it was given before, and does not implement', async () => {
    const lab = rig();
    await lab.tiu.set({ cab: 'both' });
    await lab.control.powerOn();
    expect(lab.gaps()).toEqual(['Not implemented: both desks open, or a failed input of TIU-1']);
  });

  it('keeps the Train data window open for a value that is out of range', async () => {
    const { driver, ...lab } = rig();
    await lab.standBy('L1');
    await driver.select('Train data');
    await driver.enter('Train data', { length: 5000 });
    expect(driver.display.window).toBe('Train data');
    await driver.enter('Train data', { length: 400, maxSpeed: 120 });
    await driver.validate();
    expect(lab.records(2).at(-1)).toMatchObject({ L_TRAIN: 400, V_MAXTRAIN: 24 });
  });

  it.each([
    ['not-moved', 'Main', undefined],
    ['moved', 'Level', undefined],
    ['moved', 'Main', 'cold-movement-ignored'],
  ] as const)(
    'after a power-off with the train %s goes on at the %s window (4.11; fault: %s)',
    async (coldMovement, window, fault) => {
      const { control, driver, train, ...lab } = rig({ fault, scenario: { coldMovement } });
      await lab.start('L1');
      await lab.pass();
      await train.stop();
      await control.powerOff();
      expect([lab.brakes().emergency, driver.display.window]).toEqual([true, null]);
      await control.powerOn();
      await driver.enter('Driver ID', '2');
      expect(driver.display.window).toBe(window);
    },
  );

  it('reports the position from the other cab after a change of orientation (5.12.2)', async () => {
    const { control, driver, train, tiu, ...lab } = rig();
    await lab.start('L2');
    const group = await lab.pass();
    await train.stop();
    await tiu.set({ cab: 'none' });
    await control.wait(3);
    expect(lab.sent().slice(-2)).toMatchObject([
      { NID_MESSAGE: 150, packets: [{ M_MODE: 6, Q_DIRLRBG: 1 }] },
      { NID_MESSAGE: 156 },
    ]);
    await tiu.set({ cab: 'B' });
    await driver.enter('Driver ID');
    await control.wait(3);
    expect(lab.sent(157).at(-1)).toMatchObject({ Q_STATUS: 1, packets: [{ NID_LRBG: group.lrbg, Q_DIRLRBG: 0 }] });
  });
});
