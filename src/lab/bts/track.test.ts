import { describe, expect, it } from 'vitest';
import { unshape } from '../../airgap';
import { decodeTelegram, raw, type TrackPacket } from '../../language';
import { setUp, type ScriptedUnit } from '../testing/bench';

function telegramsOf(unit: ScriptedUnit) {
  return unit.inputs.flatMap(({ signal }) => {
    if (signal.port !== 'BTM') return [];
    const unshaped = unshape(signal.bytes);
    const decoded = unshaped.ok ? decodeTelegram(unshaped.userBytes) : undefined;
    if (!decoded?.ok) throw new Error('The telegram cannot be read.');
    return [{ time: signal.time, location: signal.location, ...decoded.value }];
  });
}

const restriction = (NID_TSR: number): TrackPacket => ({
  NID_PACKET: 65,
  Q_DIR: 1,
  Q_SCALE: 1,
  NID_TSR,
  D_TSR: 0,
  L_TSR: 100,
  Q_FRONT: 1,
  V_TSR: 8,
});

describe('balise groups', () => {
  it('sends eight balises at 500 km/h once each, in order, each at its own time', async () => {
    const { train, track, unit, journal, control } = setUp({ train: { acceleration: 10 } });
    await train.drive({ speed: 500, to: 2000 });
    const start = { time: control.time * 1000, antenna: train.location - 5 };
    track.baliseGroup({ at: 3000, balises: 8 });
    const singles = [3100, 3101].map((at, id) => track.baliseGroup({ at, id, balises: 1 }));
    await train.drive({ speed: 500, past: singles[1] });

    const telegrams = telegramsOf(unit);
    expect(telegrams.map(({ N_PIG }) => N_PIG)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 0, 0]);
    expect(telegrams.at(-1)?.NID_BG).toBe(1);
    for (const { time, location } of telegrams)
      expect(start.antenna + ((time - start.time) * 500) / 3600).toBeCloseTo(location, 6);
    expect(journal.of('telegram').map(({ location }) => location)).toEqual(
      telegrams.map(({ location }) => location + 5),
    );
  });

  it('times a balise exactly while the train accelerates', async () => {
    const { train, track, unit } = setUp();
    await train.drive({ speed: 100, past: track.baliseGroup({ at: 20, balises: 1 }) });
    expect(telegramsOf(unit)[0]?.time).toBeCloseTo(Math.sqrt(2 * 25) * 1000, 6);
  });

  it('sends a group at every pass, until it is removed', async () => {
    const { train, track, unit, journal } = setUp();
    const group = track.baliseGroup({ at: 50, orientation: 'reverse' });
    await train.drive({ speed: 20, past: group });
    expect(train.location - 5 - 53).toBeGreaterThanOrEqual(1.3);
    await train.drive({ speed: 20, past: group });
    group.remove();
    await train.drive({ speed: 20, to: 100 });
    expect(group.at).toBe(53);
    expect(telegramsOf(unit).map(({ N_PIG }) => N_PIG)).toEqual([1, 0, 0, 1]);
    expect(journal.stimuli.filter(({ kind }) => kind === 'balise')).toHaveLength(2);
  });

  it('spreads packets over the telegrams as they fit', async () => {
    const { train, track, unit } = setUp();
    const packets = Array.from({ length: 21 }, (_, index) => restriction(index));
    await train.drive({ speed: 40, past: track.baliseGroup({ at: 10, packets: packets.slice(0, 12) }) });
    // 830 bits, less a header of 50 and an end of 8, hold ten packets of 71.
    expect(telegramsOf(unit).map(({ packets }) => packets)).toEqual([packets.slice(0, 10), packets.slice(10, 12)]);
    expect(() => track.baliseGroup({ at: 500, packets })).toThrow('do not fit into 2 telegrams');
  });

  it('sends whole telegrams unrepaired, and nothing for a missing balise', async () => {
    const { train, track, unit } = setUp();
    const header = {
      Q_UPDOWN: 1,
      M_VERSION: 33,
      Q_MEDIA: 0,
      N_PIG: 0,
      N_TOTAL: 2,
      M_DUP: 0,
      M_MCOUNT: 1,
      NID_C: 64,
      NID_BG: 9,
      Q_LINK: 1,
    };
    const group = track.baliseGroup({ at: 10, telegrams: [header, null, { ...header, N_PIG: 2, N_TOTAL: 5 }] });
    await train.drive({ speed: 40, past: group });
    expect(group).toMatchObject({ country: 64, id: 9, lrbg: 64 * 16384 + 9, applied: true });
    expect(telegramsOf(unit)).toMatchObject([
      { location: 10, N_TOTAL: 2 },
      { location: 16, N_TOTAL: 5 },
    ]);
  });

  it.each([
    ['NID_TSR', { packets: [restriction(256)] }],
    ['832 bits', { telegrams: [raw.bits('FF'.repeat(104))] }],
    ['disagree on the number', { balises: 3, offsets: [0, 3] }],
  ])('halts at the call for a fault with %s', (text, options) => {
    const { track, facility } = setUp();
    expect(() => track.baliseGroup({ at: 10, ...options })).toThrow(text);
    expect(facility.halted?.cause).toBe('error');
  });

  it('takes a group that was never passed as an error of its step, unless it is optional', async () => {
    const { track, facility, journal, control } = setUp();
    await control.until(track.baliseGroup({ at: 100, optional: true }));
    journal.step = 4;
    track.baliseGroup({ at: 200 });
    journal.step = 5;
    await facility.stop();
    expect(journal.of('halt')).toMatchObject([{ cause: 'error', step: 4 }]);
  });
});
