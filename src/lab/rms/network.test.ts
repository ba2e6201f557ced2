import { describe, expect, it } from 'vitest';
import { Facility, type SendOptions } from '../index';
import { BENCH, MemoryJournal, ScriptedUnit, setUp } from '../testing/bench';

/** A connection with the first RBC, of a unit that calls again whenever it is cut off. */
async function connected() {
  const lab = setUp();
  const { unit, rbc } = lab;
  unit.onInput = (signal) => {
    if (signal.port !== 'RTM') return;
    if (signal.primitive === 'SA-DISCONNECT.Indication') unit.request('SA-CONNECT.Request', signal.peer);
    if (signal.primitive === 'SA-CONNECT.Confirm')
      unit.radio({ NID_MESSAGE: 159, T_TRAIN: unit.time / 10, NID_ENGINE: 7 }, signal.peer);
  };
  rbc.answer(true);
  await lab.control.powerOn();
  unit.request('SA-CONNECT.Request');
  await lab.facility.runUntil(() => rbc.session, 1000);
  const logged = (primitive: string) => lab.journal.of('radio').filter((entry) => entry.primitive === primitive);
  const signals = () => unit.inputs.flatMap(({ signal }) => (signal.port === 'RTM' ? [signal] : [])).slice(1);
  return { ...lab, logged, signals };
}

describe('a radio hole', () => {
  it('cuts every connection where it begins, and lets no call through until it ends', async () => {
    const { rbc, secondRbc, unit, train, logged, signals } = await connected();
    secondRbc.answer(true);
    unit.request('SA-CONNECT.Request', secondRbc.id);
    const hole = rbc.radioHole({ from: 200, to: 300 });
    await train.drive({ speed: 36, to: 250 });
    expect([hole.applied, rbc.connected, secondRbc.connected, rbc.session]).toEqual([true, false, false, true]);
    await train.drive({ speed: 36, to: 320 });

    const [first, second, ...failedCalls] = logged('SA-DISCONNECT.Indication');
    for (const cut of [first, second]) expect(cut?.location).toSatisfy((at: number) => at >= 200 && at <= 201);
    expect(failedCalls.length).toBeGreaterThanOrEqual(18);
    expect(signals().filter(({ lost }) => lost)).toHaveLength(failedCalls.length + 2);
    const again = logged('SA-CONNECT.Confirm').slice(2);
    expect(again.map(({ location }) => location > 300 && location <= 303)).toEqual([true, true]);
  });

  it('acts when the train runs through it within one cycle, and again on the way back', async () => {
    const { rbc, train, logged } = await connected();
    rbc.radioHole({ from: 500.01, to: 500.02 });
    await train.drive({ speed: 60, to: 550 });
    await train.stop();
    await train.drive({ speed: 60, to: 400 });
    expect(logged('SA-DISCONNECT.Indication')).toHaveLength(2);
  });

  it('holds back a message and a registration that are due where it begins', async () => {
    const { rbc, train, unit, logged } = await connected();
    rbc.arm({ NID_MESSAGE: 24 }, { at: 100 });
    rbc.radioHole({ from: 100, to: 150 });
    await train.drive({ speed: 36, to: 110 });
    unit.request('SA-REGISTRATION.Request', 0x00101f);
    await train.drive({ speed: 36, to: 170 });
    const held = [...logged('SA-DATA.Indication'), ...logged('SA-REGISTRATION.Indication')];
    expect(held.map(({ location }) => location > 150)).toEqual([true, true]);
  });

  it('is an error if it is never reached, or has no length', async () => {
    const { rbc, facility } = await connected();
    rbc.radioHole({ from: 200, to: 300 });
    await facility.stop();
    expect(facility.halted?.reason).toContain('"Enter the radio hole from 200 m to 300 m" could not be applied');
    expect(() => setUp().rbc.radioHole({ from: 300, to: 200 })).toThrow('rbc.radioHole: to must lie beyond from');
  });
});

describe('a connection loss', () => {
  it('comes at its location, and lasts for its distance', async () => {
    const { rbc, train, logged } = await connected();
    rbc.armLoss({ at: 200, distance: 50 });
    await train.drive({ speed: 36, to: 300 });
    expect(logged('SA-DISCONNECT.Indication')[0]?.location).toSatisfy((at: number) => at >= 200 && at <= 201);
    expect(logged('SA-CONNECT.Confirm')[1]?.location).toSatisfy((at: number) => at >= 250 && at <= 253);
  });

  it.each([
    [undefined, 100],
    [5, 5000],
  ])('with the duration %s keeps the unit out for %i ms', async (duration, ms) => {
    const { rbc, control, logged } = await connected();
    await rbc.loseConnection({ duration });
    await control.wait(7);
    const out = logged('SA-CONNECT.Confirm')[1]!.time - logged('SA-DISCONNECT.Indication')[0]!.time;
    expect(out).toSatisfy((time: number) => time >= ms && time <= ms + 100);
  });
});

describe('a message', () => {
  it('that is lost is logged as such, and never sent', async () => {
    const { rbc, signals, journal, logged } = await connected();
    await rbc.send({ NID_MESSAGE: 24 }, { lost: true });
    expect([signals(), logged('SA-DATA.Indication')]).toEqual([[], []]);
    expect(journal.of('status').at(-1)?.text).toMatch(/^This is message 24 from RBC 352\/1515, lost on the way: 18/);
  });

  it.each([0.1, 0.7, 2, 20])('that is %f s late keeps its stamp, and is overtaken', async (late) => {
    const { rbc, control, unit } = await connected();
    rbc.arm({ NID_MESSAGE: 16, NID_EM: 1 }, { late });
    await rbc.send({ NID_MESSAGE: 24 });
    await control.wait(late + 1);
    const [, second, first] = unit.radioInputs() as { time: number; NID_MESSAGE?: number; T_TRAIN?: number }[];
    expect([second?.NID_MESSAGE, first?.NID_MESSAGE]).toEqual([24, 16]);
    expect(first!.time - second!.time).toBe(late * 1000);
    expect(first!.T_TRAIN).toBeLessThan(second!.T_TRAIN!);
  });

  it('with a wrong MAC is marked for the driver', async () => {
    const { rbc, signals } = await connected();
    await rbc.send({ NID_MESSAGE: 24 }, { wrongMac: true });
    await rbc.send({ NID_MESSAGE: 24 });
    expect(signals().map(({ wrongMac }) => wrongMac)).toEqual([true, undefined]);
  });

  it('cannot have a wrong MAC on a link that has no MAC', async () => {
    const link = { clock: 'lock-step', drivers: { RTM: 'wire' }, uncarried: [] } as const;
    const bench = { ...BENCH, unit: { ...BENCH.unit, simulated: false }, link };
    const { rbc } = new Facility({ link: new ScriptedUnit(), bench, seed: 1, journal: new MemoryJournal() });
    await expect(rbc.send({ NID_MESSAGE: 24 }, { wrongMac: true })).rejects.toThrow(
      'the RTM link of bench "test bench" carries no MAC',
    );
  });

  it.each<[SendOptions, string]>([
    [{ lost: true, late: 1 }, 'a lost message cannot be late'],
    [{ wrongMac: true, highPriority: true }, 'high priority data have no MAC'],
    [{ late: -1 }, 'late must be a number of at least 0.1'],
    [{ lost: 'yes' as never }, 'lost must be one of true, false'],
  ])('is refused with %j', async (options, complaint) => {
    await expect(setUp().rbc.send({ NID_MESSAGE: 24 }, options)).rejects.toThrow(complaint);
  });
});
