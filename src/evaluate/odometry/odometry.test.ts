// The checks against logs that are written out here, so that nothing rests on the simulated odometer.
import { expect, test } from 'vitest';
import { evaluate } from '..';
import { encodeFffis, toHex, type FffisPacket, type FffisPacketOf } from '../../language';
import { RecordWriter, type LogEvent, type OdometryCheck } from '../../record';
import { RUN_INFO } from '../../record/testing/run-info';

type Change = Partial<FffisPacketOf<0x81>> & { late?: number; damaged?: true; missing?: true };

/** 10 s at 77 km/h, where speed may be wrong by 3 km/h, or at another speed. The counter wraps after 50 m. */
function verdictOf(check: OdometryCheck, change: (time: number, cm: number) => Change | false, speed = 77) {
  const writer = new RecordWriter({
    ...RUN_INFO,
    bench: { ...RUN_INFO.bench, device: 'odometer', observes: ['FFFIS'] },
  });
  const { id: step } = writer.step({ title: check });
  const window = { from: { time: 0 }, to: { time: 10_000 } };
  writer.expectation({ step, observable: { kind: 'odometry', check }, window });
  for (let time = 0; time <= 10_000; time += 100) {
    const location = (speed * time) / 3600;
    const log = (event: LogEvent) => writer.log({ time, location, module: 'SSS', ...event });
    const say = (packet: FffisPacket, late = 0) => {
      const hex = toHex(encodeFffis({ T_PRODUCED: 5000 + (time - late) / 10, packet }));
      log({ kind: 'fffis', io: packet.M_PACKETUSER < 0x80 ? 'I' : 'O', hex });
    };
    log({ kind: 'motion', speed, acceleration: 0, pipePressure: 5 });
    log({ kind: 'alive', interfaces: ['FFFIS'] });
    if (time === 0) {
      say({ M_PACKETUSER: 1, T_ODO_CYC: 100, A_MAX: 20, A_DMAX: 20 });
      say({ M_PACKETUSER: 0x82, Q_CMD_OK: 0, M_ODOACC: 1, M_VACC_D0: 1, M_VACC_D1: 1, NID_LPB: 0, Q_CONTROL: 0 });
      say({ M_PACKETUSER: 2, T_TRAIN: 5000, NID_LPB: 7, Q_REFERENCE: 1, SPARE: 0, linked: [] });
    }
    const cm = (Math.round(location * 100) + 2 ** 27 - 5000) % 2 ** 27;
    const { late, damaged, missing, ...changed } = change(time, cm) || {};
    const sound = { Q_CONTROL: 0, D_TRAIN: cm, V_TRAIN: speed, A_TRAIN: 0, NID_C: 0, NID_BG: 7, Q_DIRECTION: 1 };
    const doubts = { DL_DOUBTOVER: 30, DL_DOUBTUNDER: 20, V_DOUBTPOS: 9, V_DOUBTNEG: 9 };
    if (damaged) log({ kind: 'fffis', io: 'O', damage: 'frame check' });
    else if (!missing) say({ M_PACKETUSER: 0x81, ...sound, ...doubts, ...changed }, late);
  }
  return evaluate(writer.finish()).steps[0]!.verdict;
}

const atEnd = (check: OdometryCheck, change: Change | ((cm: number) => Change), speed?: number) =>
  verdictOf(check, (time, cm) => time === 10_000 && (typeof change === 'function' ? change(cm) : change), speed);
const offBy = (metres: number) => (cm: number) => ({ D_TRAIN: cm + Math.round(metres * 100) });

test('after 200 m the distance may be wrong by 15 m', () => {
  expect([14.9, 15.1].map((metres) => atEnd('distance', offBy(metres), 72))).toEqual(['passed', 'failed']);
  const lagging = (metres: number) => (time: number, cm: number) => ({
    D_TRAIN: (cm + 2 ** 27 - Math.round((metres * time) / 100)) % 2 ** 27,
  });
  expect([14.9, 15.1].map((metres) => verdictOf('distance', lagging(metres), 72))).toEqual(['passed', 'failed']);
});

test('over-reading is bounded by DL_DOUBTOVER, and under-reading by DL_DOUBTUNDER', () => {
  const verdicts = [2.9, 3.1, -1.9, -2.1].map((metres) => atEnd('interval', offBy(metres), 100));
  expect(verdicts).toEqual(['passed', 'failed', 'passed', 'failed']);
});

test('an interval is neither too wide, nor unknown, nor from another group', () => {
  expect([150, 152, 0, 0xffff].map((code) => atEnd('interval', { DL_DOUBTOVER: code }, 72))).toEqual([
    ...['passed', 'failed', 'failed', 'failed'],
  ]);
  expect(atEnd('interval', { NID_BG: 8 })).toBe('failed');
});

test('an interval that is unknown throughout does not pass', () => {
  expect(verdictOf('interval', () => ({ Q_CONTROL: 2, DL_DOUBTOVER: 0, DL_DOUBTUNDER: 0 }))).toBe('not-judged');
});

test('speed may be wrong by 2 km/h below 30 and by 12 at 500, within its own doubts', () => {
  const speeds = [[25, 27], [25, 28], [77, 74], [77, 73], [500, 512], [500, 513]] as const; // prettier-ignore
  const verdicts = speeds.map(([speed, V_TRAIN]) => atEnd('speed', { V_TRAIN, V_DOUBTPOS: 20 }, speed));
  expect(verdicts).toEqual(['passed', 'failed', 'passed', 'failed', 'passed', 'failed']);
  expect(atEnd('speed', { V_TRAIN: 79, V_DOUBTPOS: 1 })).toBe('failed');
  expect(atEnd('speed', { V_TRAIN: 75, V_DOUBTNEG: 1 })).toBe('failed');
  expect(atEnd('speed', { Q_DIRECTION: 2 })).toBe('failed');
});

test('a cycle may be off by 20 ms in 100, and none may be missed', () => {
  expect([20, 30].map((late) => atEnd('cycle', { late }))).toEqual(['passed', 'failed']);
  expect(verdictOf('cycle', (time) => time === 5000 && { missing: true })).toBe('failed');
  expect(verdictOf('cycle', (time) => time > 8000 && { missing: true })).toBe('failed');
  expect(verdictOf('cycle', () => ({ late: 1000 }))).toBe('failed');
});

test('a damaged frame fails the frames and the cycle, and lets no other check pass', () => {
  const checks = ['frames', 'cycle', 'distance', 'interval', 'speed'] as const;
  const verdicts = checks.map((check) => verdictOf(check, (time) => time === 5000 && { damaged: true }));
  expect(verdicts).toEqual(['failed', 'failed', 'not-judged', 'not-judged', 'not-judged']);
});

test('reserved values fail, and void or absent measurements pass nothing', () => {
  expect([1001, 1002, 1023].map((A_TRAIN) => atEnd('frames', { A_TRAIN }))).toEqual(['passed', 'failed', 'passed']);
  expect([4, 5].map((Q_CONTROL) => atEnd('frames', { Q_CONTROL }))).toEqual(['passed', 'failed']);
  expect(atEnd('distance', { Q_CONTROL: 3 })).toBe('not-judged');
  expect(verdictOf('distance', () => ({ missing: true }))).toBe('not-judged');
  expect(verdictOf('speed', (time) => time > 1000 && { missing: true })).toBe('not-judged');
});
