import { describe, expect, it } from 'vitest';
import { unshape } from '../../airgap';
import { decodeLoop, packets } from '../../language';
import { setUp } from '../testing/bench';

function bench() {
  const lab = setUp({ holdProfile: true });
  const signals = () => lab.unit.inputs.flatMap(({ signal }) => (signal.port === 'LTM' ? [signal] : []));
  const edges = () => lab.journal.of('loop').map(({ on, spreadingCode, location }) => [on, spreadingCode, location]);
  return { ...lab, euroloop: lab.facility.euroloop, signals, edges };
}

// The antenna is 5 m behind the front end.
describe('a loop', () => {
  it('sends its shaped message with its code and extent, from where it begins to where it ends', async () => {
    const { euroloop, train, signals, edges } = bench();
    const loop = euroloop.lay({ from: 100, to: 160, id: 7, spreadingCode: 3, packets: [packets.infill({ group: 9 })] });
    await train.drive({ speed: 36, to: 200 });

    expect(loop.applied).toBe(true);
    expect(edges()).toEqual([
      [true, 3, 105],
      [false, 3, 165],
    ]);
    const [start, stop] = signals();
    expect(start).toMatchObject({ spreadingCode: 3, extent: [100, 160] });
    expect(stop!.bytes).toBeUndefined();
    expect(stop!.time - start!.time).toBeCloseTo(6000, 0);
    const unshaped = unshape(start!.bytes!);
    expect(unshaped.ok && decodeLoop(unshaped.userBytes)).toMatchObject({
      value: { Q_UPDOWN: 1, M_VERSION: 33, Q_MEDIA: 1, NID_C: 352, NID_LOOP: 7, packets: [{ NID_PACKET: 136 }] },
    });
  });

  it('takes its turn among balises and other loops within one cycle', async () => {
    const { euroloop, track, train, unit, edges } = bench();
    euroloop.lay({ from: 3003, to: 3005, spreadingCode: 2 });
    euroloop.lay({ from: 3001, to: 3003, spreadingCode: 1 });
    track.baliseGroup({ at: 3000, offsets: [0, 4, 6] });
    await train.drive({ speed: 150, to: 3050 });

    const ports = unit.inputs.map(({ signal }) => signal.port).filter((port) => port === 'BTM' || port === 'LTM');
    expect(ports).toEqual(['BTM', 'LTM', 'LTM', 'LTM', 'BTM', 'LTM', 'BTM']);
    expect(edges().map(([, code, location]) => `${code}@${location}`)).toEqual([
      '1@3006',
      '1@3008',
      '2@3008',
      '2@3010',
    ]);
  });

  it('is entered at its upper end by a train that runs back', async () => {
    const { euroloop, train, edges } = bench();
    euroloop.lay({ from: -60, to: -30 });
    await train.drive({ speed: 20, to: -80 });
    expect(edges().map(([, , location]) => location)).toEqual([-25, -55]);
  });

  it('sends under a standing train, changes its message, and ends when it is removed', async () => {
    const { euroloop, control, signals } = bench();
    await control.wait(1);
    const loop = euroloop.lay({ from: -20, to: 20 });
    await control.until(loop);
    await loop.change({ packets: [packets.infill({ group: 9 })] }, { delay: 2 });
    loop.remove();
    await control.wait(1);

    const [first, second, end] = signals();
    expect(signals()).toHaveLength(3);
    expect(second!.bytes).not.toEqual(first!.bytes);
    expect(end!.bytes).toBeUndefined();
  });

  it('can begin where the train is, in place of the loop before', async () => {
    const { euroloop, train, edges } = bench();
    await train.drive({ speed: 18, to: 100 });
    const first = await euroloop.send({ length: 200, spreadingCode: 1 });
    await train.drive({ speed: 18, to: 150 });
    await euroloop.send({ length: 20, spreadingCode: 2 });
    await train.drive({ speed: 18, to: 400 });

    expect(first.extent).toEqual([95, 295]);
    expect(edges().map(([on, code, location]) => [on, code, Math.floor(Number(location))])).toEqual([
      [true, 1, 100],
      [false, 1, 150],
      [true, 2, 150],
      [false, 2, 170],
    ]);
  });

  it('is an error if the train never comes over it', async () => {
    const { euroloop, facility, control } = bench();
    euroloop.lay({ from: 100, to: 200 });
    await control.wait(1);
    await facility.stop();
    expect(facility.halted?.cause).toBe('error');
    expect(facility.halted?.reason).toMatch(/Enter loop 352\/1 .* could not be applied/);
  });

  it.each([
    [{ from: 150, to: 300 }, /overlaps the loop from 100 to 200 m/],
    [{ from: 400, to: 300 }, /to must be a number of at least 401/],
    [{ from: 300, to: 400, spreadingCode: 16 }, /spreadingCode must be one of/],
    [{ from: 300, to: 400, id: 16384 }, /NID_LOOP/],
    [{ from: 300, to: 400, packets: [packets.plainText({ text: 'x'.repeat(100) })] }, /a loop sends 830/],
  ])('is refused when it is wrong: %#', (options, complaint) => {
    const { euroloop } = bench();
    euroloop.lay({ from: 100, to: 200 });
    expect(() => euroloop.lay(options)).toThrow(complaint);
  });
});
