import { describe, expect, it } from 'vitest';
import { decodeStm, encodeStm, raw, type StmFunction, type StmPacket } from '../../language';
import { setUp } from '../testing/bench';

/** An STM that is connected to a scripted unit, which has answered with its version. */
async function connected() {
  const lab = setUp({ holdProfile: true });
  const stm = lab.facility.stm(9);
  const give = async (packet: StmPacket, over: StmFunction = 'control') => {
    lab.unit.emit({
      port: 'STM',
      event: 'data',
      stm: 9,
      function: over,
      bytes: encodeStm({ NID_STM: 9, packets: [packet] }),
    });
    await lab.control.wait(0.3);
  };
  const order = (NID_STMSTATEORDER: number) => give({ NID_PACKET: 14, NID_STMSTATEORDER });
  const sent = () =>
    lab.unit.inputs.flatMap(({ time, signal }) => {
      const decoded = signal.port === 'STM' && signal.bytes && decodeStm(signal.bytes);
      return decoded && decoded.ok ? [{ time, packets: decoded.value.packets }] : [];
    });
  const sentOf = (number: number) =>
    sent().flatMap(({ time, packets }) =>
      packets.filter(({ NID_PACKET }) => NID_PACKET === number).map((packet) => ({ time, ...packet })),
    );
  stm.answer({ orders: true });
  await lab.control.powerOn();
  await stm.connect();
  await give({ NID_PACKET: 1, N_VERMAJOR: 4, N_VERMINOR: 0 });
  return { ...lab, stm, give, order, sent, sentOf };
}

describe('the simulated STM', () => {
  it('opens with its version and its state, and puts its state into every message', async () => {
    const { stm, sent } = await connected();
    await stm.send([{ NID_PACKET: 181, Q_DATAENTRY: 0 }]);
    expect(sent().map(({ packets }) => packets.map(({ NID_PACKET }) => NID_PACKET))).toEqual([
      [1, 15],
      [15, 181],
    ]);
  });

  // Subset-035 9.2.1.1 and 9.3.1.2: the state after each of the orders CO, DE, CS, conditional CS, HS, DA and FA.
  it.each([
    ['PO', [], 'CO FA FA FA FA FA FA'],
    ['CO', [2], 'FA DE CS FA FA FA FA'],
    ['DE', [2, 3], 'FA FA CS FA FA FA FA'],
    ['CS', [2, 4], 'FA FA FA FA HS DA FA'],
    ['HS', [2, 4, 6], 'FA FA CS FA FA DA FA'],
    ['DA', [2, 4, 7], 'FA FA CS CS FA FA FA'],
  ])('follows the transition table from %s', async (_, way, row) => {
    const states = [];
    for (const last of [2, 3, 4, 5, 6, 7, 8]) {
      const { stm, order } = await connected();
      for (const code of [...way, last]) await order(code);
      states.push(stm.state);
    }
    expect(states.join(' ')).toBe(row);
  });

  it('follows a conditional order only when its national trip is over, and repeats that within 10 s', async () => {
    const { stm, order, control, sentOf } = await connected();
    for (const code of [2, 4, 7]) await order(code);
    await stm.nationalTrip();
    await order(5);
    await control.wait(11);
    expect([stm.state, sentOf(18).length]).toEqual(['DA', 3]);
    await stm.nationalTrip(false);
    expect(stm.state).toBe('CS');
  });

  it('sends after the location, then the delay, then the condition (Subset-094 6.4.12.1.6 to 8)', async () => {
    const { stm, train, control, give, sentOf } = await connected();
    stm.arm([{ NID_PACKET: 6 }], { at: 100, delay: 2 });
    stm.arm([{ NID_PACKET: 18 }], { at: 100, delay: 2, on: { packet: 22, within: 5 } });
    await train.drive({ speed: 36, to: 100 });
    const reached = control.time * 1000;
    await control.wait(4);
    expect(sentOf(18)).toEqual([]);
    await give({ NID_PACKET: 22 });

    expect(Math.abs(sentOf(6)[0]!.time - reached - 2000)).toBeLessThanOrEqual(100);
    expect(sentOf(18)[0]!.time - reached - 4000).toBeLessThanOrEqual(500);
  });

  it('ends the run if its condition is not met, or its connection never comes', async () => {
    const first = await connected();
    await expect(first.stm.send([], { on: { packet: 22, within: 1 } })).rejects.toThrow(
      /condition was not met in time/,
    );
    const second = await connected();
    await expect(second.stm.send([{ NID_PACKET: 128, M_BIEB_CMD: 1, M_BISB_CMD: 3 }])).rejects.toThrow(
      /no connection to the biu function/,
    );
    expect([first, second].map(({ facility }) => facility.halted?.cause)).toEqual(['error', 'blocked']);
  });

  it('sends a raw message unrepaired, and logs both directions', async () => {
    const { stm, journal } = await connected();
    await stm.send(raw.bits(Uint8Array.of(9, 99, 1)));
    expect(journal.of('stm').map(({ io, event }) => `${io} ${event}`)).toEqual([
      'I connect',
      'I data',
      'O data',
      'I data',
    ]);
    expect(journal.of('stm').at(-1)!.hex).toBe('096301');
  });

  it('tries twice, and then again after 10 s, when the unit does not answer (Subset-035 7.1.1.3)', async () => {
    const { facility, control, journal } = setUp();
    facility.stm(9).answer(true);
    await control.powerOn();
    await control.wait(13);
    const times = journal.of('stm').flatMap(({ event, time }) => (event === 'connect' ? [time] : []));
    expect(times.map((time) => time - times[0]!)).toEqual([0, 2000, 12_000]);
  });

  it('refuses a condition that the unit can never meet', async () => {
    const { stm } = await connected();
    expect(() => stm.arm([], { on: { packet: 15 } })).toThrow(/a packet that the on-board sends/);
  });
});
