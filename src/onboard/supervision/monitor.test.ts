import { describe, expect, it } from 'vitest';
import { packets } from '../../language';
import { harness, TRAIN } from './testing/harness';
import { withAuthority } from './testing/routes';

// 72 km/h is 20 m/s. A limit is first exceeded at the whole metre after it.
describe('ceiling speed monitoring', () => {
  it.each([
    [100, 'normal', false, false],
    [100.1, 'overspeed', false, false],
    [104, 'overspeed', false, false],
    [104.1, 'warning', false, false],
    [105.5, 'warning', false, false],
    [105.6, 'intervention', true, false],
    [107.5, 'intervention', true, false],
    [107.6, 'intervention', true, true],
  ])('at %d km/h in a limit of 100 is %s (table 5)', (speed, status, service, emergency) => {
    const unit = withAuthority({ length: 8000 });
    unit.at(0, speed);
    expect([unit.shown.status, unit.brakes.service, unit.brakes.emergency]).toEqual([status, service, emergency]);
    expect(unit.shown.interventionSpeed).toBe(status === 'normal' ? null : 105);
  });

  it('keeps the warning until the permitted speed is respected (table 7)', () => {
    const unit = withAuthority({ length: 8000 });
    const statuses = [105, 101, 100].map((speed) => (unit.at(0, speed), unit.shown.status));
    expect(statuses).toEqual(['warning', 'warning', 'normal']);
  });

  it.each([false, true])('releases the emergency brake before standstill only if Q_NVEMRRLS is set (%s)', (early) => {
    const unit = withAuthority({ length: 8000 }, [], { national: { Q_NVEMRRLS: early } });
    for (const speed of [110, 100]) unit.at(0, speed);
    expect([unit.brakes.service, unit.brakes.emergency]).toEqual([false, !early]);
    unit.at(0, 0);
    expect([unit.brakes.emergency, unit.shown.status]).toEqual([false, 'normal']);
  });

  it('takes the emergency brake for a missing service brake, and releases it like one (3.13.10.2.3-4)', () => {
    const unit = withAuthority({ length: 8000 }, [], { configuration: { Q_SERVICEBRAKEINTERFACE: 0 } });
    expect([106, 101, 100].map((speed) => (unit.at(0, speed), unit.brakes.emergency))).toEqual([true, true, false]);
  });
});

describe('target speed monitoring', () => {
  it('meets each limit of an EOA and its SvL in turn (table 9)', () => {
    const unit = withAuthority({ length: 2000, dangerPoint: 100, releaseSpeed: 20 });
    const reaches = (status: string): number => unit.runUntil(72, () => unit.shown.status === status);
    const sbi = 2000 - 400 - 80;
    expect(reaches('indication')).toBe(sbi - 80 - 180 + 1);
    expect(unit.shown).toMatchObject({ monitoring: 'TSM', targetSpeed: 0, targetDistance: 740, releaseSpeed: 20 });
    expect(unit.shown.permittedSpeed).toBe(Math.floor(3.6 * Math.sqrt(2000 - 1261 - 160)));
    expect(reaches('overspeed')).toBe(sbi - 80 + 1);
    expect(unit.runUntil(72, () => unit.brakes.traction)).toBe(sbi - 40 + 1);
    expect(unit.runUntil(72, () => unit.brakes.service)).toBe(sbi + 1);
    expect(unit.runUntil(72, () => unit.brakes.emergency)).toBe(2100 - 250 - 60 - 10 + 1);
  });

  it('shows a speed decrease until the max safe front end is there (3.13.8.2.3, 3.13.10.4.7)', () => {
    const unit = withAuthority({ length: 8000 }, [
      packets.temporarySpeedRestriction({ from: 1000, length: 99, speed: 40 }),
    ]);
    const ebd = (speed: number): number => 1000 - (speed ** 2 - (47.5 / 3.6) ** 2) / 1.6;
    const indication = Math.ceil(ebd(20) - 20 * (3 + 4 + 4 + 9) - 10);
    expect(unit.runUntil(72, () => unit.shown.monitoring === 'TSM')).toBe(indication);
    const distance = ebd(40 / 3.6) - (40 / 3.6) * (3 + 4 + 4) - (indication + 10);
    expect(unit.shown).toMatchObject({ targetSpeed: 40, targetDistance: Math.round(distance / 10) * 10 });
    expect(unit.runUntil(40, () => unit.shown.monitoring === 'CSM')).toBe(990);
    expect(unit.shown).toMatchObject({ permittedSpeed: 40, status: 'normal', targetSpeed: null });
  });

  it('shows the target that another would mask (3.13.10.4.2)', () => {
    const tsr = (from: number, speed: number) => packets.temporarySpeedRestriction({ from, length: 900, speed });
    const unit = withAuthority({ length: 8000 }, [tsr(1000, 60), tsr(1150, 40)]);
    unit.runUntil(100, () => unit.shown.monitoring === 'TSM');
    expect(unit.shown.targetSpeed).toBe(60);
    // The first has the lower curve. But at 60 km/h the second is indicated from 752 m, before the first's P at 863 m.
    const indication = 1150 - ((100 / 3.6) ** 2 - (47.5 / 3.6) ** 2) / 1.6 - (100 / 3.6) * 20 - 10;
    expect(unit.runUntil(100, () => unit.shown.targetSpeed === 40)).toBe(Math.ceil(indication));
  });

  it('returns to ceiling speed monitoring when the MA is extended, but not when it is repeated (table 16)', () => {
    const unit = withAuthority({ length: 1000 });
    unit.at(300, 72);
    unit.at(300, 10);
    unit.receive([packets.radioAuthority({ length: 1000 })]);
    expect(unit.shown.monitoring).toBe('TSM');
    unit.receive([packets.radioAuthority({ length: 3000 })]);
    expect(unit.shown.monitoring).toBe('CSM');
  });

  it('brakes to the end of the SR distance, and shows it only on request (4.4.11.1.3, 4.4.11.1.7)', () => {
    const unit = harness({ mode: 'SR' });
    unit.kernel.staffResponsible = { speed: 40, end: unit.kernel.position.locate(500) };
    expect(unit.runUntil(35.9, () => unit.brakes.service)).toBe(Math.ceil(500 - 9.972 ** 2 / 1.6 - 7 * 9.972 - 10));
    expect(unit.shown.targetSpeed).toBe(null);
    unit.kernel.dmi.toggled['Speed information'] = true;
    unit.cycle();
    expect(unit.shown).toMatchObject({ targetSpeed: 0, interventionSpeed: null });
  });

  it('moves the SBI on while the driver brakes, and holds the displayed speed (A.3.10)', () => {
    const options = { national: { Q_NVSBFBPERM: true }, configuration: { Q_SERVICEBRAKEFEEDBACK: 1 } };
    const unit = withAuthority({ length: 2000, dangerPoint: 500, releaseSpeed: 5 }, [], options);
    unit.cycle(4000);
    unit.at(1400, 72);
    const before = unit.shown.permittedSpeed;
    unit.inputs.brakePressure = 4.3;
    unit.cycle();
    expect(unit.shown.permittedSpeed).toBe(before);
    expect(unit.runUntil(72, () => unit.brakes.service)).toBe(1601);
  });

  it('says that it has no model for a brake percentage out of range (3.13.3.2.2)', () => {
    const train = {
      ...TRAIN,
      V_MAXTRAIN: 50,
      Q_BRAKE_CAPT_TYPE: 0 as const,
      M_BRAKE_PERCENTAGE: 100,
      configurations: [],
    };
    expect(withAuthority({ length: 100 }, [], { train }).gaps).toEqual([expect.stringContaining('3.13.3.2')]);
  });
});

describe('release speed monitoring', () => {
  it('starts at the SBI for the release speed, and brakes above it until standstill (3.13.9.4.7, table 13)', () => {
    const unit = withAuthority({ length: 1000, dangerPoint: 200, releaseSpeed: 35 });
    expect(unit.runUntil(30, () => unit.shown.monitoring === 'RSM')).toBe(Math.ceil(1000 - 9.722 ** 2 - 4 * 9.722));
    const brakes = [35, 35.1, 10, 0].map((speed) => (unit.at(900, speed), unit.brakes.emergency));
    expect(brakes).toEqual([false, true, true, false]);
  });

  it('calculates a release speed from the trip location (3.13.9.4.8.2)', () => {
    const unit = withAuthority({ length: 1000, dangerPoint: 230, releaseSpeed: 'on-board' });
    unit.at(990, 5);
    // The trip is foreseen 2 * 10 + 10 + 100 m past the EOA. v² / 1.6 + 3 v = 100 gives 37.7 km/h.
    expect(unit.shown.releaseSpeed).toBe(37);
  });

  it('limits the release speed to the MRSP (3.13.9.4.9)', () => {
    const tsr = packets.temporarySpeedRestriction({ from: 950, length: 10, speed: 25 });
    const unit = withAuthority({ length: 1000, releaseSpeed: 'national' }, [tsr]);
    unit.at(990, 5);
    expect(unit.shown.releaseSpeed).toBe(25);
  });
});

it.each([
  ['L1', 12, 1016],
  ['L2', 16, 1011],
] as const)('trips in %s by condition %d (3.13.10.2.6-7)', (level, condition, location) => {
  const unit = withAuthority({ length: 1000, targetSpeed: 60 }, [], { level });
  expect(unit.runUntil(50, () => unit.trips.length > 0)).toBe(location);
  expect(unit.trips).toEqual([condition]);
});

it('records the displayed values when they change, and only then', () => {
  const unit = withAuthority({ length: 8000 });
  for (const speed of [50, 60, 101]) unit.at(0, speed);
  const none = { NID_MESSAGE: 20, M_SDMTYPE: 0, V_PERM: 100, V_TARGET: 1023, D_TARGET: 32767, V_RELEASE: 1023 };
  expect(unit.records).toEqual([
    { ...none, M_SDMSUPSTAT: 0, V_SBI: 1023 },
    { ...none, M_SDMSUPSTAT: 2, V_SBI: 105 },
  ]);
});

it('finds the perturbation location from the MRSP, whatever the speed (3.13.11)', () => {
  const unit = withAuthority({ length: 3000 });
  const speed = 100 / 3.6;
  const location = 3000 - speed ** 2 - speed * 17 - (104 / 3.6) * 20;
  expect(unit.runUntil(10, () => unit.supervision.nearsPerturbation(20))).toBe(Math.ceil(location));
});
