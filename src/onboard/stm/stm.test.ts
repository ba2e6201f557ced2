// Clauses and conditions are those of Subset-035.
import { describe, expect, it } from 'vitest';
import { decodeStm, fromHex, packets, STM_ORDERS } from '../../language';
import { authority, rig } from '../testing/rig';

function withStm(data: string[] = []) {
  const lab = rig();
  const stm = lab.facility.stm(9);
  stm.answer(true);
  stm.configure({ data });
  const orders = (id = 9) =>
    lab.journal.of('stm').flatMap(({ io, hex, stm: to }) => {
      const decoded = io === 'O' && to === id && hex && decodeStm(fromHex(hex));
      const codes =
        decoded && decoded.ok
          ? decoded.value.packets.flatMap((it) => (it.NID_PACKET === 14 ? [it.NID_STMSTATEORDER] : []))
          : [];
      return codes.map((code) => Object.entries(STM_ORDERS).find(([, each]) => each === code)![0]);
    });
  const enter = async (ntc = 9) => {
    await lab.pass({ packets: [packets.levelTransition({ level: 'LNTC', ntc })] });
    await lab.driver.acknowledge();
  };
  const active = async () => {
    await lab.fullSupervision('L1');
    await enter();
  };
  return { ...lab, stm, orders, enter, active, texts: () => lab.driver.display.statusMessages };
}

describe('the STM control function', () => {
  it('gives the configuration data in their own units', async () => {
    const lab = withStm();
    await lab.start('L1');
    expect([lab.orders(), lab.gaps()]).toEqual([['CO', 'CS'], []]);
    expect(lab.stm.received(175)).toMatchObject({ L_TRAIN: 200, V_MAXTRAIN: 32 });
    // SRS A.3.8: 2.3 s + 0.17 s * 4², in steps of 0.05 s.
    expect(lab.stm.received(176)?.T_BRAKE_EMERGENCY).toBe(101);
    expect(lab.stm.received(177)).toMatchObject({ NID_ENGINE: 7, M_ADHESION: 1, NID_OPERATIONAL_STM: 0x1234ffff });
    expect(lab.stm.received(178)).toMatchObject({ V_NVSHUNT: 6, V_NVSTFF: 8, T_NVOVTRP: 60 });
    await lab.train.drive({ speed: 18, to: 100 });
    expect(lab.stm.received(8)).toMatchObject({ V_EST: 500, V_MAX: 556, V_MIN: 444 });
    expect(lab.stm.received(8)?.D_EST).toBeCloseTo(9900, -3);
  });

  it('orders DE to an STM that needs data, and says that it cannot ask the driver', async () => {
    const lab = withStm(['Brake type']);
    await lab.start('L1');
    expect(lab.orders()).toEqual(['CO', 'DE', 'CS']);
    expect(lab.gaps()).toEqual(['Not implemented: the entry of specific NTC data (packet STM-179)']);
  });

  it('takes back HS when another level is announced (J4a)', async () => {
    const lab = withStm();
    await lab.fullSupervision('L1');
    await lab.pass({ packets: [packets.levelTransition({ level: 'LNTC', ntc: 9, at: 900 })] });
    await lab.pass({ packets: [packets.levelTransition({ level: 'L0', at: 900 })] });
    expect(lab.orders().slice(2)).toEqual(['HS', 'CS']);
  });

  it('orders CS when the desk is closed (E4a)', async () => {
    const lab = withStm();
    await lab.active();
    await lab.train.stop();
    await lab.tiu.set({ cab: 'none' });
    await lab.control.wait(1);
    expect(lab.orders().slice(2)).toEqual(['DA', 'CS']);
  });

  it('brakes while a national trip holds up the next STM (A4b, A9, 10.3.3.3)', async () => {
    const lab = withStm();
    lab.facility.stm(20).answer(true);
    await lab.active();
    await lab.stm.nationalTrip();
    await lab.enter(20);
    await lab.control.wait(20);
    expect([lab.orders().at(-1), lab.orders(20), lab.brakes().emergency]).toEqual([
      'conditional CS',
      ['CO', 'CS'],
      true,
    ]);
    await lab.stm.nationalTrip(false);
    await lab.control.wait(1);
    expect([lab.orders(20).at(-1), lab.brakes().emergency]).toEqual(['DA', false]);
  });

  it.each([
    ['asks for a state that it may not have (A16)', { NID_PACKET: 13, NID_STMSTATEREQUEST: 2 }],
    ['reports a state that was not ordered (B16)', { NID_PACKET: 15, NID_STMSTATE: 7 }],
  ] as const)('fails an STM that %s', async (_, packet) => {
    const lab = withStm();
    await lab.start('L1');
    await lab.stm.send([packet]);
    await lab.control.wait(0.5);
    expect([lab.orders().at(-1), lab.texts()]).toEqual(['FA', ['NTC failed']]);
  });

  it('gives no order to an STM that has failed by itself, and brakes (A17, 10.3.3.4, 10.3.3.8)', async () => {
    const lab = withStm();
    await lab.active();
    await lab.stm.fail();
    await lab.control.wait(0.5);
    expect([lab.orders().at(-1), lab.brakes().emergency]).toEqual(['DA', true]);
    expect(lab.records(14).at(-1)).toMatchObject({ NID_STMX: 9, NID_STMEVENT: 1, STM_SYSTEM_STATUS_MESSAGE: 0b1100 });
  });

  it.each([
    [false, false],
    [true, true],
  ])(
    'releases the brake after a disconnection, unless that was final: %s (10.3.3.6, 10.3.3.7)',
    async (final, braked) => {
      const lab = withStm();
      await lab.active();
      await lab.stm.disconnect({ final });
      await lab.control.wait(0.5);
      expect(lab.brakes().emergency).toBe(true);
      await lab.stm.connect();
      await lab.control.wait(1);
      expect(lab.brakes().emergency).toBe(braked);
      expect(lab.records(14).find(({ NID_STMEVENT }) => NID_STMEVENT === 0)).toMatchObject({
        M_DISCSENDER: 0,
        M_DISCTYPE: +!final,
      });
    },
  );

  it('passes over the level of an STM that is not available, or else stops the train before it (10.1.1.3, 10.12.1.3)', async () => {
    const lab = rig();
    await lab.fullSupervision('L1');
    const levels = [{ level: 'LNTC', ntc: 9 }, { level: 'L0' }] as const;
    await lab.pass({ packets: [packets.levelTransition({ levels, at: 900 })] });
    expect(lab.driver.display.symbols).toContain('LE06');
    await lab.pass({ packets: [packets.levelTransition({ ...levels[0], at: 200 })] });
    const border = lab.train.location + 200;
    await lab.train.drive({ speed: 60, to: border + 100, orUntilStopped: true });
    expect(lab.train.location).toBeLessThan(border);
  });

  it('takes an override from the active STM (10.10.2.1, 10.10.2.3)', async () => {
    const lab = withStm();
    await lab.active();
    await lab.stm.send([{ NID_PACKET: 6 }]);
    await lab.control.wait(0.5);
    expect([lab.stm.received(7)?.Q_OVR_STATUS, lab.mode()]).toEqual([1, 'SN']);
  });

  it('trips when Shunting is selected in a national trip (SRS 4.6.3 [35])', async () => {
    const lab = withStm();
    await lab.active();
    await lab.train.stop();
    await lab.stm.nationalTrip();
    await lab.driver.select('Shunting');
    await lab.control.wait(0.5);
    expect([lab.mode(), lab.orders().at(-1)]).toEqual(['TR', 'CS']);
  });

  it('starts anew after a power-off (A15)', async () => {
    const lab = withStm();
    await lab.start('L1');
    await lab.pass({ packets: authority(500) });
    await lab.train.stop();
    await lab.control.powerOff();
    await lab.control.powerOn();
    await lab.control.wait(2);
    expect([lab.orders(), lab.stm.state]).toEqual([['CO', 'CS', 'CO'], 'CO']);
  });
});
