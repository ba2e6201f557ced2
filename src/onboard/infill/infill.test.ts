import { describe, expect, it } from 'vitest';
import { packets, type TrackPacket } from '../../language';
import { authority, rig } from '../testing/rig';

const MAIN = { id: 9 };
const LINK = packets.linking({ group: MAIN.id, at: 280 });
const NOT_FITTED = { euroloop: false, radioInfill: false, stms: [] };

/** In the infill area of a main signal at 300 m. */
async function inArea(lab = rig()) {
  const { riu } = lab.facility;
  riu.answer(true);
  await lab.fullSupervision('L1', [LINK, riu.area({ at: 0, mainSignal: MAIN })]);
  await lab.control.wait(2);
  return { ...lab, riu };
}

describe('radio infill', () => {
  it('is repeated until the unit reports that it has missed the main signal (3.9.3.10 b, 3.9.3.12, 3.9.3.13)', async () => {
    const lab = await inArea();
    await lab.riu.infill(MAIN, authority(500), { every: 10 });
    await lab.train.drive({ speed: 36, to: 600 });

    expect(lab.sent(153).map(({ NID_BG, Q_INFILL }) => [NID_BG, Q_INFILL])).toEqual([
      [9, 0],
      [9, 1],
    ]);
    const infills = lab.records(8).filter(({ message }) => (message as { NID_MESSAGE: number }).NID_MESSAGE === 37);
    expect(infills[1]!.time - infills[0]!.time).toBeCloseTo(10);
    expect(lab.sent(153)[1]!.time - infills.at(-1)!.time).toSatisfy((gap: number) => gap >= 0 && gap <= 10);
    expect([lab.records(9), lab.records(10), lab.gaps()]).toEqual([[], [], []]);
  });

  it('sets the connection up again, and goes on with the session (3.5.4.2)', async () => {
    const lab = await inArea();
    await lab.riu.disconnect();
    await lab.control.wait(1);
    await lab.riu.send({ NID_MESSAGE: 24, M_ACK: 1 });
    await lab.control.wait(1);
    expect(lab.sent().map(({ NID_MESSAGE }) => NID_MESSAGE)).toEqual([155, 159, 153, 146]);
  });

  it('calls a neighbouring unit as well when it is told to (3.9.3.6 a)', async () => {
    const lab = await inArea();
    const order: TrackPacket = { NID_PACKET: 143, Q_DIR: 2, Q_RIU: 1, NID_C: 352, NID_RIU: 5, NID_RADIO: 1n };
    await lab.riu.send({ NID_MESSAGE: 24, packets: [order] });
    await lab.control.wait(1);
    const calls = lab.journal.of('radio').filter(({ primitive }) => primitive === 'SA-CONNECT.Request');
    expect([calls.map(({ peer }) => peer & 0x3fff), lab.riu.session]).toEqual([[1717, 5], true]);
  });

  it('ends a session with a unit of a higher version (3.5.3.7 d)', async () => {
    const lab = rig();
    lab.facility.riu.configure({ version: '3.0' });
    await inArea(lab);
    expect(lab.sent().map(({ NID_MESSAGE }) => NID_MESSAGE)).toEqual([155, 154, 156]);
  });
});

describe('a unit without the options', () => {
  it('ignores their announcements (3.9.1.3)', async () => {
    const drive = async (lab: ReturnType<typeof rig>) => {
      const loop = lab.facility.euroloop.lay({ from: 60, to: 100 });
      await lab.fullSupervision('L1', [
        LINK,
        loop.marker({ at: 20 }),
        lab.facility.riu.area({ at: 0, mainSignal: MAIN }),
      ]);
      await lab.train.drive({ speed: 30, to: 120 });
      return [lab.records(7).length, lab.primitives().includes('SA-CONNECT.Request'), lab.gaps()];
    };
    expect(await drive(rig())).toEqual([1, true, []]);
    expect(await drive(rig({ fitted: NOT_FITTED }))).toEqual([0, false, []]);
  });
});
