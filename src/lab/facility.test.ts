import { describe, expect, it } from 'vitest';
import { LabHalt } from './index';
import { ScriptedUnit, setUp } from './testing/bench';

describe('the simulation phases', () => {
  it('gives cold movement, train data and TIU inputs before power-up, and powers down at the stop', async () => {
    const { facility, control, unit } = setUp({ trainDataFrom: 'external', coldMovement: 'not-moved' });
    await control.powerOn();
    await facility.stop();
    const numbers = unit.inputs.flatMap(({ signal }) =>
      'bytes' in signal && signal.port !== 'ODO' ? signal.bytes![0] : [],
    );
    expect(numbers).toEqual([1, 70, 80, 82, 81, 10, 12, 20, 21, 2, 2, 1]);
    expect(unit.got(70)).toMatchObject([{ M_COLDMOVEMENT: 0b10 }]);
    expect(unit.got(2)).toMatchObject([{ M_POWERUPEVC: 0b01, T_TEST: 10 }, { M_POWERUPEVC: 0b10 }]);
    expect(unit.got(1)).toMatchObject([{ M_STARTTEST: 0b01 }, { M_STARTTEST: 0b10 }]);
    expect([unit.closed, facility.halted]).toEqual([true, undefined]);
  });

  it('logs an input between its edges, and what it causes after them', async () => {
    const { control, journal } = setUp();
    await control.powerOn();
    const cycle = journal.entries.filter(({ time }) => time === 100);
    expect(cycle).toMatchObject([{ edge: 'begun' }, { kind: 'power' }, { io: 'I' }, { edge: 'applied' }, { io: 'O' }]);
  });

  it('describes a gamma train in each combination of its special brakes', async () => {
    const { control, unit } = setUp({ train: { specialBrakes: { magneticShoeBrake: 0.3 } } });
    await control.sendTrainData({ brakeModel: 'gamma', length: 400, emergencyDeceleration: 1, emergencyBuildUp: 4 });
    const emergency = (A_BRAKE_EMERGENCY_COMP: number) => ({
      T_BRAKE_EMERGENCY: 42,
      emergencySections: [{ A_BRAKE_EMERGENCY_COMP }],
    });
    expect(unit.got(81)).toMatchObject([
      {
        L_TRAIN: 400,
        configurations: [
          { M_BRAKE_GAMMA_CONF: 0, ...emergency(100) },
          { M_BRAKE_GAMMA_CONF: 4, ...emergency(130) },
        ],
      },
    ]);
  });

  it('refuses a scenario that is not valid, and a late change of what the unit was told at the start', async () => {
    await expect(setUp({ odometryError: 5 }).control.powerOn()).rejects.toThrow(
      'odometryError must be a number from -0.5 to 0.5, not 5',
    );
    const { control } = setUp();
    await control.powerOn();
    expect(() => control.configure({ trainDataFrom: 'external' })).toThrow('trainDataFrom can change only before');
  });
});

describe('the clock', () => {
  async function logOf(seed: number, unit?: ScriptedUnit) {
    const { facility, control, train, track, journal } = setUp({ odometryNoise: 0.05 }, seed, unit);
    await control.powerOn();
    await Promise.all([train.drive({ speed: 80, past: track.baliseGroup({ at: 300 }) }), control.wait(3)]);
    await facility.stop();
    return JSON.stringify(journal.entries);
  }

  it('gives the same log for the same seed, whether or not the link answers at once', async () => {
    class SlowUnit extends ScriptedUnit {
      override async advance(time: number) {
        await new Promise((resolve) => setImmediate(resolve));
        await super.advance(time);
      }
    }
    expect(await logOf(1, new SlowUnit())).toBe(await logOf(1));
    expect(await logOf(2)).not.toBe(await logOf(1));
  });

  it('runs overlapping waits side by side', async () => {
    const { control } = setUp();
    const twice = async () => {
      await control.wait(2);
      await control.wait(2);
      return control.time;
    };
    expect(await Promise.all([twice(), control.wait(5).then(() => control.time)])).toEqual([4, 5]);
  });

  it('takes an action that nobody awaited as never applied', async () => {
    const { facility, train } = setUp();
    void train.drive({ speed: 40, to: 100 });
    await facility.stop();
    expect(facility.halted).toMatchObject({
      cause: 'error',
      reason: expect.stringContaining('Drive at 40 km/h to 100 m') as string,
    });
  });
});

describe('surveillance', () => {
  it.each([
    ['TIU link of bench "test bench" has been down', 2, (unit: ScriptedUnit) => (unit.up = ['JRU', 'DMI', 'RTM'])],
    ['JRU link of bench "test bench" has carried no record', 10.1, (unit: ScriptedUnit) => (unit.records = false)],
    [
      'SIM link of bench "test bench" has not acknowledged SIM-2',
      2.1,
      (unit: ScriptedUnit) => (unit.acknowledges = false),
    ],
    [
      'link TIU-2 carried no test message',
      0.1,
      (unit: ScriptedUnit) => unit.emit({ port: 'TIU-2', bytes: Uint8Array.of(22) }),
    ],
  ])('halts when the %s', async (reason, within, breakIt) => {
    const { control, unit, facility } = setUp();
    await control.wait(0);
    breakIt(unit);
    await expect(control.powerOn().then(() => control.wait(60))).rejects.toThrow(reason);
    expect(facility.halted?.cause).toBe('error');
    expect(control.time).toBeLessThanOrEqual(within + 0.1);
  });

  it('no longer vouches for the recorder of an isolated unit that is silent, and goes on', async () => {
    const { control, unit, journal } = setUp();
    unit.records = false;
    await control.powerOn();
    await control.isolate();
    await control.wait(20);
    expect(journal.of('alive').at(-1)?.interfaces).toEqual(['DMI', 'TIU', 'RTM']);
  });

  it('halts once when the link throws, and still closes it', async () => {
    const { control, unit, facility, journal, track } = setUp();
    await control.powerOn();
    unit.advance = () => Promise.reject(new Error('socket reset'));
    await expect(control.wait(1)).rejects.toThrow(
      'The link of bench "test bench" failed while running a cycle: socket reset',
    );
    expect(() => track.baliseGroup({ at: 1 })).toThrow(LabHalt);
    await facility.stop();
    expect([journal.of('halt').length, unit.closed]).toEqual([1, true]);
  });
});
