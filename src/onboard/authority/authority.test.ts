import { describe, expect, it } from 'vitest';
import { packets, type TrackPacket } from '../../language';
import { harness, type Harness } from '../supervision/testing/harness';
import { withAuthority } from '../supervision/testing/routes';

const endOf = (unit: Harness): number | undefined => unit.supervision.endOfAuthority?.at;

/** Whether the track description reaches as far as an MA of that length would need. */
function isDescribed(unit: Harness, length: number, more: TrackPacket[] = []): boolean {
  return unit.supervision.covers(unit.information('movementAuthority', packets.radioAuthority({ length }), more));
}

describe('timers (3.8.4)', () => {
  const timed = { length: 2000, sections: [{ length: 800 }], timer: { timeout: 30, stopsAfter: 100 } };

  it('withdraws the MA to the start of a section, with the national release speed', () => {
    const unit = withAuthority(timed);
    unit.cycle(29_800);
    expect([endOf(unit), unit.supervision.nearsTimeout(1), unit.supervision.nearsTimeout(0)]).toEqual([
      2000,
      true,
      false,
    ]);
    unit.cycle(200);
    unit.at(790, 5);
    expect([endOf(unit), unit.shown.releaseSpeed, isDescribed(unit, 801)]).toEqual([800, 40, false]);
  });

  it.each([
    [910, 800],
    [911, 2000],
  ])('stops a section timer only once the min safe front end is past its stop location (%d m)', (front, end) => {
    const unit = withAuthority(timed);
    unit.at(front, 5);
    unit.cycle(31_000);
    expect(endOf(unit)).toBe(end);
  });

  it('withdraws the MA to the train after the end section time, which a repeated MA does not restart', () => {
    const ma = { length: 2000, releaseSpeed: 40, endTimer: { timeout: 20, startsBefore: 500 } };
    const unit = withAuthority(ma);
    unit.at(1491, 5);
    unit.cycle(19_000);
    unit.receive([packets.radioAuthority(ma)]);
    expect(endOf(unit)).toBe(2000);
    unit.cycle(1000);
    expect([endOf(unit), unit.shown.releaseSpeed]).toEqual([1491, null]);
  });

  it('takes a timer whose start is passed already to be over (3.8.4.1.3)', () => {
    expect(endOf(withAuthority({ length: 500, endTimer: { timeout: Infinity, startsBefore: 495 } }))).toBe(0);
  });

  it.each([
    ['its time', (unit: Harness) => unit.cycle(10_100)],
    ['a standstill', (unit: Harness) => unit.at(990, 0)],
  ])('gives up the overlap and its release speed after %s', (_cause, happen) => {
    const overlap = { length: 200, releaseSpeed: 40, timeout: 10, startsBefore: 100 };
    const unit = withAuthority({ length: 1000, dangerPoint: 50, releaseSpeed: 15, overlap });
    unit.at(990, 5);
    expect(unit.shown.releaseSpeed).toBe(40);
    happen(unit);
    expect([unit.shown.releaseSpeed, isDescribed(unit, 1050), isDescribed(unit, 1051)]).toEqual([15, true, false]);
  });

  it('turns an LOA into an EOA', () => {
    const unit = withAuthority({ length: 1000, targetSpeed: 60, targetTimeout: 10 });
    expect(unit.shown.plannedSpeeds).toEqual([100, 60]);
    unit.cycle(10_000);
    expect(unit.shown.plannedSpeeds).toEqual([100, 0]);
  });
});

describe('updates (3.8.5)', () => {
  it.each([
    ['a longer MA', { length: 2000 }, { length: 2500 }, true],
    ['a shorter MA', { length: 2000 }, { length: 1500 }, false],
    ['a shorter MA with an LOA', { length: 2000 }, { length: 1500, targetSpeed: 40 }, true],
    ['an EOA after an LOA', { length: 2000, targetSpeed: 40 }, { length: 2500 }, false],
  ])('%s keeps the track description beyond it or not', (_name, first, second, kept) => {
    const unit = withAuthority(first);
    unit.receive([packets.radioAuthority(second)]);
    expect(isDescribed(unit, 3000)).toBe(kept);
  });

  it('keeps the sections before the main signal, and their timers, under an infill MA', () => {
    const unit = withAuthority({ length: 1000, sections: [{ length: 400 }], timer: { timeout: 30 } });
    unit.receive([packets.movementAuthority({ length: 700, speed: 60 })], 990);
    expect([endOf(unit), unit.shown.plannedSpeeds]).toEqual([1690, [100, 60, 0]]);
    unit.cycle(30_000);
    expect(endOf(unit)).toBe(400);
  });

  it('moves the later sections when the current one is repositioned', () => {
    const unit = withAuthority({ length: 1000, sections: [{ length: 400 }] });
    unit.receive([packets.repositioning({ length: 550 })]);
    expect(endOf(unit)).toBe(1150);
  });

  it('needs the SSP and the gradient from the front end to the SvL (3.7.2.3)', () => {
    const unit = harness({ mode: 'SR' });
    const level = packets.gradient({ length: 500 });
    expect(isDescribed(unit, 500, [level, packets.speedProfile({ speed: 80, length: 500 })])).toBe(true);
    expect(isDescribed(unit, 500, [level, packets.speedProfile({ speed: 80, length: 499 })])).toBe(false);
    expect(isDescribed(unit, 500, [level, packets.speedProfile({ speed: 80, from: 1, length: 500 })])).toBe(false);
    expect(isDescribed(unit, 500, [level])).toBe(false);
  });

  it.each([
    [740, 137, 740],
    [739, 138, 3000],
  ])('answers a request to stop at %d m with message %d (3.8.6)', (length, NID_MESSAGE, end) => {
    const unit = withAuthority({ length: 3000 });
    // At 72 km/h the Indication limit is 400 + 20 * 17 m before the EOA.
    unit.at(0, 72);
    unit.functions.accept(unit.information('shortening', packets.radioAuthority({ length })));
    expect([unit.answers, endOf(unit)]).toEqual([[{ NID_MESSAGE, stamp: 9 }], end]);
  });
});

describe('emergency stops (3.10)', () => {
  const header = { T_TRAIN: 9, M_ACK: 0, NID_LRBG: 7, packets: [] };
  function stopAt(unit: Harness, D_EMERGENCYSTOP: number, NID_EM = 1): void {
    const message = { ...header, NID_MESSAGE: 15, NID_EM, Q_SCALE: 1, D_REF: 0, Q_DIR: 1, D_EMERGENCYSTOP } as const;
    unit.functions.accept(unit.information('conditionalStop', message));
  }

  it.each([
    [489, 3, 2000, undefined],
    [490, 0, 490, 'conditional'],
    [2001, 1, 2000, 'conditional'],
  ])('answers a stop at %d m, with the train at 500 m, by code %d', (location, Q_EMERGENCYSTOP, end, pending) => {
    const unit = withAuthority({ length: 2000 });
    unit.at(500, 20);
    stopAt(unit, location);
    expect(unit.answers).toEqual([{ NID_MESSAGE: 147, NID_EM: 1, Q_EMERGENCYSTOP }]);
    expect([endOf(unit), unit.supervision.emergencyStop]).toEqual([end, pending]);
  });

  it('revokes each stop by itself', () => {
    const unit = withAuthority({ length: 2000 });
    stopAt(unit, 900);
    unit.functions.accept(unit.information('unconditionalStop', { ...header, NID_MESSAGE: 16, NID_EM: 2 }));
    expect([unit.trips, unit.supervision.emergencyStop]).toEqual([[20], 'unconditional']);
    unit.functions.accept(unit.information('stopRevocation', { ...header, NID_MESSAGE: 18, NID_EM: 2 }));
    expect(unit.supervision.emergencyStop).toBe('conditional');
  });
});

describe('a mode profile (3.12.4)', () => {
  it('has its start supervised as the EOA until its mode is entered, and then its speed', () => {
    const unit = withAuthority({ length: 3000 }, [packets.modeProfile({ mode: 'OS', from: 1000, speed: 25 })]);
    expect(unit.runUntil(72, () => unit.shown.monitoring === 'TSM')).toBe(1000 - 740 + 1);
    unit.enter('OS');
    unit.kernel.dmi.toggled['Speed information'] = true;
    unit.at(900, 20);
    expect(unit.shown).toMatchObject({ monitoring: 'CSM', permittedSpeed: 25 });
  });

  it.each([
    [950, 15],
    [500, 30],
  ])('gives its speed to Shunting that is entered at %d m only if the train has come to the area', (front, speed) => {
    const area = packets.modeProfile({ mode: 'SH', from: 1000, speed: 15, acknowledgement: 100 });
    const unit = withAuthority({ length: 3000 }, [area]);
    unit.at(front, 0);
    unit.enter('SH');
    unit.kernel.dmi.toggled['Speed information'] = true;
    unit.cycle();
    expect(unit.shown.permittedSpeed).toBe(speed);
  });
});
