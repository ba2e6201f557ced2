import { describe, expect, it } from 'vitest';
import { raw, type TrainPacket } from '../../language';
import { RBC_ID, setUp } from '../testing/bench';

// prettier-ignore
const position = (NID_LRBG: number): TrainPacket => ({
  NID_PACKET: 0, Q_SCALE: 1, NID_LRBG, D_LRBG: 0, Q_DIRLRBG: 1, Q_DLRBG: 1, L_DOUBTOVER: 5, L_DOUBTUNDER: 5, Q_LENGTH: 0,
  V_TRAIN: 0, Q_DIRTRAIN: 1, M_MODE: 6, M_LEVEL: 3,
});

/** A session with the first RBC, of a unit whose clock read `epoch` at lab time 0. */
async function inSession(epoch = 70_000) {
  const lab = setUp();
  const header = () => ({ T_TRAIN: (epoch + lab.unit.time / 10) % (2 ** 32 - 1), NID_ENGINE: 7 });
  lab.unit.onInput = (signal) => {
    if (signal.port !== 'RTM') return;
    if (signal.primitive === 'SA-CONNECT.Confirm') lab.unit.radio({ NID_MESSAGE: 155, ...header() });
    if (signal.bytes?.[0] === 32) lab.unit.radio({ NID_MESSAGE: 159, ...header() });
  };
  lab.rbc.answer(true);
  await lab.control.powerOn();
  lab.unit.request('SA-CONNECT.Request');
  await lab.facility.runUntil(() => lab.rbc.session, 1000);
  return { ...lab, header, sent: () => lab.unit.radioInputs().slice(2) as { time: number; T_TRAIN?: number }[] };
}

describe('an RBC', () => {
  it('establishes and ends a session by its routine answers, which are no stimuli', async () => {
    const { rbc, secondRbc, unit, control, header, journal } = await inSession();
    expect([rbc.id, secondRbc.id, rbc.session, secondRbc.connected]).toEqual([5768683, 5768784, true, false]);
    unit.radio({ NID_MESSAGE: 157, ...header(), Q_STATUS: 2, packets: [position(16777215)] });
    unit.radio({ NID_MESSAGE: 150, ...header(), packets: [position(16777215)] });
    await control.wait(1);
    unit.radio({ NID_MESSAGE: 156, ...header() });
    await control.wait(1);
    expect(unit.radioInputs()).toMatchObject([
      { primitive: 'SA-CONNECT.Confirm', peer: RBC_ID },
      { NID_MESSAGE: 32, M_VERSION: 0b0100001 },
      { NID_MESSAGE: 41 },
      { NID_MESSAGE: 24, packets: [{ NID_PACKET: 42, Q_RBC: 0, NID_C: 352, NID_RBC: 1515 }] },
      { NID_MESSAGE: 39 },
    ]);
    expect(rbc.session).toBe(false);
    expect(journal.stimuli.map(({ kind }) => kind)).toEqual(['power', 'time', 'time']);
  });

  it.each([70_000, 2 ** 32 - 300])("stamps behind the unit's clock (from %i), and strictly rising", async (epoch) => {
    const { rbc, control, header, sent } = await inSession(epoch);
    await control.wait(10);
    await Promise.all([rbc.send({ NID_MESSAGE: 24 }), rbc.send({ NID_MESSAGE: 24 })]);
    const [first = 0, second = 0] = sent().map(({ T_TRAIN = 0 }) => header().T_TRAIN - T_TRAIN);
    expect(first).toBeGreaterThan(second);
    expect(second).toBeGreaterThanOrEqual(0);
    expect(first).toBeLessThan(10);
  });

  it('fills in the dependent variables, and keeps those that are given', async () => {
    const { rbc, unit, header, sent } = await inSession();
    const request = header();
    unit.radio({ NID_MESSAGE: 130, ...request, packets: [position(4242)] });
    await rbc.send({ NID_MESSAGE: 28 }, { on: { message: 130 } });
    await rbc.send({ NID_MESSAGE: 16, NID_EM: 1, T_TRAIN: 3, NID_LRBG: 9 }, { highPriority: true });
    expect(sent()).toMatchObject([
      { NID_LRBG: 4242, M_ACK: 0, replyTo: { T_TRAIN: request.T_TRAIN } },
      { primitive: 'SA-HP-DATA.Indication', T_TRAIN: 3, NID_LRBG: 9 },
    ]);
  });

  it('stamps only the T_TRAIN rows of a raw message', async () => {
    const { rbc, sent } = await inSession();
    const message = raw.fields([
      ['NID_MESSAGE', 8, 24],
      ['L_MESSAGE', 10, 10],
      ['T_TRAIN', 32, 0],
      ['M_ACK', 1, 0],
      ['NID_LRBG', 24, 5],
    ]);
    await rbc.send(message);
    await rbc.send(message, { stamp: false });
    expect(sent().map(({ T_TRAIN = 0 }) => T_TRAIN > 70_000)).toEqual([true, false]);
  });

  it('lets a message that came just before set off one input, but no later one', async () => {
    const { rbc, unit, header, control } = await inSession();
    unit.radio({ NID_MESSAGE: 136, ...header(), packets: [position(1)] });
    await control.wait(1);
    await rbc.send({ NID_MESSAGE: 24 }, { on: { message: 136 } });
    const start = control.time;
    await expect(rbc.send({ NID_MESSAGE: 24 }, { on: { message: 136, within: 5 } })).rejects.toThrow(
      'condition was not met',
    );
    expect(control.time - start).toBeCloseTo(5.1);
  });

  it('takes a trigger that is never reached as an error of its step', async () => {
    const { rbc, journal, control, train } = await inSession();
    journal.step = 3;
    const armed = rbc.arm({ NID_MESSAGE: 24 }, { at: -500 });
    journal.step = 4;
    train.setSpeed(40);
    await expect(control.until(armed)).rejects.toThrow(
      '"Send message 24 from RBC 352/1515 at -500 m" could not be applied',
    );
    expect(journal.of('halt')).toMatchObject([{ cause: 'error', step: 3 }]);
  });

  it('sends no data without a safe connection', async () => {
    const { rbc, facility, sent } = await inSession();
    await rbc.disconnect();
    await expect(rbc.send({ NID_MESSAGE: 24 })).rejects.toThrow('the unit has no safe connection to RBC 352/1515');
    expect([facility.halted?.cause, rbc.session, sent().length]).toEqual(['blocked', true, 1]);
  });

  it('answers only what is addressed to it', async () => {
    const { rbc, secondRbc, unit, control } = setUp();
    await control.powerOn();
    unit.request('SA-REGISTRATION.Request', 123);
    unit.request('SA-CONNECT.Request', secondRbc.id);
    await rbc.confirmRegistration();
    await rbc.confirmConnection({ optional: true });
    await secondRbc.confirmConnection();
    expect(unit.radioInputs()).toMatchObject([
      { primitive: 'SA-REGISTRATION.Indication', peer: 123 },
      { primitive: 'SA-CONNECT.Confirm', peer: 5768784 },
    ]);
  });
});
