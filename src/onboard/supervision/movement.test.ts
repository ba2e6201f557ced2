import { describe, expect, it } from 'vitest';
import { packets } from '../../language';
import { harness } from './testing/harness';
import { withAuthority } from './testing/routes';

describe('movement protection (3.14)', () => {
  it.each([
    ['SH', 'forward', -5, -3],
    ['SH', 'backward', 5, 3],
    ['SH', 'backward', -5, Infinity],
    ['UN', 'neutral', 5, 3],
    ['SR', 'backward', -5, -3],
    ['SB', 'forward', 5, 3],
    ['PT', 'forward', 5, 3],
    ['NL', 'neutral', 5, Infinity],
  ] as const)(
    'in %s with the controller %s, a run at %d km/h is braked at %d m',
    (mode, controller, speed, location) => {
      const unit = harness({ mode });
      unit.inputs.controller = controller;
      expect(unit.runUntil(speed, () => unit.brakes.service)).toBe(location);
    },
  );

  it('counts from the furthest point, asks at standstill, and starts anew', () => {
    const unit = harness({ mode: 'SR' });
    unit.at(50, 5);
    expect(unit.runUntil(-5, () => unit.brakes.service)).toBe(47);
    expect([unit.requests.size, ...unit.statuses]).toEqual([0, 'Runaway movement']);
    unit.at(45, 0);
    expect(unit.brakes.service).toBe(true);
    unit.acknowledge();
    expect(unit.runUntil(-5, () => unit.brakes.service)).toBe(42);
  });

  it('does not count a movement without power', () => {
    const unit = harness({ mode: 'SB' });
    unit.cycle();
    unit.kernel.mode = 'NP';
    unit.functions.modeEntered('SB');
    unit.kernel.position.reading += 50;
    unit.enter('SB');
    expect(unit.runUntil(5, () => unit.brakes.service)).toBe(53);
  });

  it('brakes after the PT distance, and then for any further movement back (4.4.14.1.3)', () => {
    const unit = harness({ mode: 'TR' });
    unit.inputs.controller = 'backward';
    unit.enter('PT');
    expect(unit.runUntil(-5, () => unit.brakes.service)).toBe(-201);
    unit.at(-202, 0);
    unit.acknowledge();
    expect(unit.brakes.service).toBe(false);
    unit.at(-202.1, -1);
    expect(unit.brakes.service).toBe(true);
  });

  it('supervises the reversing distance from the end of the area, until it is extended (3.15.4, 3.14.1.7.1)', () => {
    const area = packets.reversingArea({ from: 100, length: 200 });
    const unit = withAuthority({ length: 900 }, [area, packets.reversingSupervision({ distance: 250, speed: 30 })]);
    expect(unit.runUntil(20, () => unit.supervision.mayReverse)).toBe(100);
    unit.inputs.controller = 'backward';
    unit.enter('RV');
    expect(unit.shown).toMatchObject({ permittedSpeed: 30, targetDistance: 50 });
    expect(unit.runUntil(-20, () => unit.brakes.emergency)).toBe(49);
    unit.receive([packets.reversingSupervision({ distance: 400, speed: 30 })]);
    expect(unit.brakes.emergency).toBe(false);
    unit.at(40, -36);
    expect([unit.brakes.service, unit.brakes.emergency]).toEqual([false, true]);
  });
});

describe('the LSSMA (4.4.19.1.4)', () => {
  const profile = packets.modeProfile({ mode: 'LS', from: 0, speed: 80 });
  const tsr = packets.temporarySpeedRestriction({ from: 500, length: 10, speed: 50 });

  it('is shown without the marker only for a target speed below that of the mode', () => {
    const shownFor = (targetSpeed: number): unknown =>
      withAuthority({ length: 2000, targetSpeed }, [profile, tsr], { mode: 'LS' }).shown.lowestSupervisedSpeed;
    expect([80, 60, 0].map(shownFor)).toEqual([null, 50, 0]);
  });

  it('is shown with the marker once the delay of a toggle order is over', () => {
    const order = { NID_PACKET: 180, Q_DIR: 1, Q_LSSMA: 1, T_LSSMA: 5 } as const;
    const unit = withAuthority({ length: 2000 }, [profile, order, { NID_PACKET: 181, Q_DIR: 1 }], { mode: 'LS' });
    unit.cycle(4900);
    expect(unit.shown.lowestSupervisedSpeed).toBe(null);
    unit.cycle();
    expect(unit.records.at(-1)).toEqual({ NID_MESSAGE: 44, V_LSSMA: 0 });
  });
});
