import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { packets } from '../../language';
import { harness } from '../supervision/testing/harness';
import { withAuthority } from '../supervision/testing/routes';
import { staticSpeed } from './categories';
import { Mrsp } from './mrsp';

const tsr = packets.temporarySpeedRestriction;

it('makes an MRSP that is the lowest restriction everywhere (3.13.7.2)', () => {
  const place = fc.integer({ min: 0, max: 20 });
  const restriction = fc
    .tuple(place, place, place)
    .map(([start, length, speed]) => ({ start, end: start + length, speed }));
  const property = fc.property(fc.array(restriction), place, (all, at) => {
    const found = new Mrsp(all).elements.filter(({ start, end }) => start <= at && at < end);
    const speeds = all.filter(({ start, end }) => start <= at && at < end).map(({ speed }) => speed);
    expect(found.map(({ speed }) => speed)).toEqual([Math.min(...speeds)]);
  });
  fc.assert(property, { seed: 311 });
});

it.each([
  [
    'its own cant deficiency',
    [
      { cantDeficiency: 100, speed: 110 },
      { cantDeficiency: 130, speed: 120 },
    ],
    120,
  ],
  [
    'the next lower one',
    [
      { cantDeficiency: 80, speed: 105 },
      { cantDeficiency: 100, speed: 110 },
    ],
    110,
  ],
  ['no higher one', [{ cantDeficiency: 150, speed: 140 }], 100],
  ['a lower speed of its category', [{ category: 'passenger', speed: 90 }], 90],
  ['no higher one that does not replace', [{ category: 'passenger', speed: 130 }], 100],
  ['a higher one that replaces', [{ category: 'passenger', speed: 130, replaces: true }], 130],
  ['no other category', [{ category: 'freight G', speed: 50, replaces: true }], 100],
] as const)('gives a passenger train of 130 mm %s (3.11.3.2)', (_name, categories, speed) => {
  const [section] = packets.speedProfile({ speed: 100, length: 1, categories }).sections;
  expect(staticSpeed(section!, { NC_CDTRAIN: 2, NC_TRAIN: 4 })).toBe(speed);
});

describe('speed restrictions', () => {
  it.each([
    [true, 710],
    [false, 510],
  ])('with train length delay %s end at %d m, by the min safe front end', (trainLengthDelay, location) => {
    const ssp = packets.speedProfile({ speed: 40, trainLengthDelay, length: 9000, changes: [{ at: 500, speed: 80 }] });
    const unit = withAuthority({ length: 8000 }, [ssp]);
    expect(unit.runUntil(30, () => unit.shown.permittedSpeed === 80)).toBe(location);
  });

  it('are replaced from the start of the new profile only (3.7.3.1)', () => {
    const changes = [
      { at: 1000, speed: 80 },
      { at: 3000, speed: 60 },
    ];
    const unit = withAuthority({ length: 8000 }, [packets.speedProfile({ speed: 100, length: 9000, changes })]);
    unit.receive([
      packets.speedProfile({ speed: 120, from: 2000, length: 7000 }),
      packets.gradient({ gradient: -5, from: 10, length: 9000 }),
    ]);
    expect(unit.shown).toMatchObject({ plannedSpeeds: [100, 80, 120, 0], plannedGradients: [0, -5] });
  });

  it('are replaced and revoked by identity, unless they are not revocable (3.11.5)', () => {
    const unit = withAuthority({ length: 8000 }, [
      tsr({ id: 1, from: 1000, length: 10, speed: 50 }),
      tsr({ from: 2000, length: 10, speed: 60 }),
    ]);
    unit.receive([tsr({ id: 1, from: 1000, length: 10, speed: 55 }), tsr({ from: 3000, length: 10, speed: 70 })]);
    expect(unit.shown.plannedSpeeds).toEqual([100, 55, 100, 60, 100, 70, 100, 0]);
    unit.receive([1, 255].map((id) => packets.temporarySpeedRestrictionRevocation({ id })));
    expect(unit.shown.plannedSpeeds).toEqual([100, 60, 100, 70, 100, 0]);
  });

  it('by axle load bind the train of their category and the heavier ones (3.11.4.3)', () => {
    const profile = packets.axleLoadSpeedProfile({ from: 1000, length: 100, speeds: { B1: 80, C2: 70, C3: 40 } });
    expect(withAuthority({ length: 8000 }, [profile]).shown.plannedSpeeds).toEqual([100, 70, 100, 0]);
  });

  it('follow from a permitted braking distance, until the initial state is resumed (3.11.11)', () => {
    const header = { NID_PACKET: 52, Q_DIR: 1, Q_SCALE: 1 } as const;
    const areas = [{ D_PBD: 500, Q_GDIR: 1, G_PBDSR: 0, Q_PBDSR: 0, D_PBDSR: 1000, L_PBDSR: 100 }];
    const unit = withAuthority({ length: 8000 }, [{ ...header, Q_TRACKINIT: 0, areas }]);
    // v² / 1.6 + 4 v = 495 gives 90.4 km/h, less the margin of 7.5.
    expect(unit.shown.plannedSpeeds).toEqual([100, 80, 100, 0]);
    unit.receive([{ ...header, Q_TRACKINIT: 1, D_TRACKINIT: 900 }]);
    expect(unit.shown.plannedSpeeds).toEqual([100, 0]);
  });

  it('by a signal hold until an MA comes by radio (3.11.6.3.1)', () => {
    const unit = withAuthority({ length: 8000 });
    unit.receive([packets.movementAuthority({ length: 8000, speed: 60 })]);
    expect(unit.shown.permittedSpeed).toBe(60);
    unit.receive([packets.radioAuthority({ length: 8000 })]);
    expect(unit.shown.permittedSpeed).toBe(100);
  });

  it('by override hold while it is active (3.11.10)', () => {
    const unit = harness({ mode: 'SR' });
    unit.kernel.overrideActive = true;
    expect([30, 31].map((speed) => (unit.at(0, speed), unit.shown.status))).toEqual(['normal', 'overspeed']);
  });

  it('in UN are braked for on the default gradient (3.13.4.1.3)', () => {
    const unit = harness({ mode: 'UN' });
    unit.receive([tsr({ from: 1000, length: 10, speed: 40 }), packets.defaultGradient({ gradient: -20 })]);
    const ebi = 1000 - (400 - (47.5 / 3.6) ** 2) / (2 * (0.8 - (9.81 * 20) / 1020)) - 60 - 10;
    expect(unit.runUntil(72, () => unit.brakes.emergency)).toBe(Math.ceil(ebi));
  });
});

it('shows "Entering FS" until the whole train is on described track, and trips in rear of it (4.4.9.1.4, [69])', () => {
  const unit = withAuthority({ length: 8000 });
  expect(unit.runUntil(30, () => !unit.statuses.has('Entering FS'))).toBe(210);
  expect(unit.runUntil(-5, () => unit.trips.includes(69))).toBe(-1);
});

it('shows slippery rail from the max safe front end to the min safe rear end (3.13.5.3)', () => {
  const unit = withAuthority({ length: 8000 }, [packets.adhesion({ from: 100, length: 50 })]);
  expect(unit.runUntil(30, () => unit.symbols.has('ST02'))).toBe(90);
  expect(unit.runUntil(30, () => !unit.symbols.has('ST02'))).toBe(360);
});
