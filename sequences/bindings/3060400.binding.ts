// Feature 3060400 (SRS 3.6.4, the confidence interval). Its real checks stand in its comments; here they become expectations.
import {
  defineBinding,
  packets,
  type BindingContext,
  type CaseBinding,
  type Conditions,
  type StepBinding,
} from 'playwright-etcs';

const SPEED = 40;
/** SRS A.3.2. */
const DEFAULT_ACCURACY = 12;
/** So far apart, and from the default, that no odometer can make one look like another. */
const LINKED_ACCURACY = 2;
const NATIONAL_ACCURACY = 30;
const FIRST_GROUP = 300;

const metresIn = (seconds: number): number => (seconds * SPEED) / 3.6;

/** The most that the unit may add for its odometer, this far from a group. */
function odometerAmount({ bench }: BindingContext, distance: number): number {
  const { fixed, proportional } = bench.unit.odometerAccuracy;
  return fixed + proportional * (distance + bench.unit.antennaOffset);
}

/**
 * The distance over which the odometer's amounts grow by 60 m. That is well beyond every window here, so a location or
 * an interval that refers to a group this far back cannot pass for one that refers to the last group.
 */
function farBack({ bench }: BindingContext): { distance: number; notJudged?: string } {
  const distance = Math.ceil(0.6 / bench.unit.odometerAccuracy.proportional) * 100;
  if (distance <= 30_000) return { distance };
  const notJudged =
    "the odometer's stated accuracy hardly depends on distance, so the right and the wrong reference group cannot be told apart.";
  return { distance: 3000, notJudged };
}

/**
 * Where the antenna truly is while a safe position passes a location `distance` beyond a group, and the unit reacts.
 * The min safe position (side 1) lags by the location accuracy and the over-reading; the max safe one (-1) leads.
 */
function passing(
  run: BindingContext,
  group: number,
  distance: number,
  accuracy: number,
  side: 1 | -1,
  seconds: number,
): [number, number] {
  const { proportional } = run.bench.unit.odometerAccuracy;
  const nominal = distance + side * accuracy;
  const safest = nominal + (side * odometerAmount(run, nominal)) / (1 - side * proportional);
  const [first = 0, last = 0] = [nominal, safest]
    .sort((a, b) => a - b)
    .map((measured) => group + measured / (1 + run.bench.odometryError));
  return [Math.floor(first - 1), Math.ceil(last + metresIn(seconds) + 1)];
}

/** Both sides of the interval, within some seconds of a group: its accuracy plus the odometer's, and less than before. */
function resetInterval(
  run: BindingContext,
  accuracy: number,
  seconds: number,
  before: 'before' | { match: number },
): Conditions {
  const max = Math.ceil(accuracy + odometerAmount(run, metresIn(seconds) + 5));
  const side = {
    allOf: [
      { min: accuracy, max },
      { relation: '<', to: before },
    ],
  } as const;
  return { NID_LRBG: run.group('BGa').lrbg, L_DOUBTOVER: side, L_DOUBTUNDER: side };
}

function withoutPositionReports({ level, mode }: BindingContext): string | undefined {
  if ((level !== 'L2' && level !== 'L3') || !['SH', 'PS', 'SL'].includes(mode)) return undefined;
  return `SRS 4.5.2: in ${mode} the position is not reported on passing a balise group, nor as the RBC requests.`;
}

const INTERVAL_CHECKS = [
  /L_DOUBTUNDER.*reduced/i,
  /L_DOUBTUNDER.*Q_LOCACC.*Q_NVLOCACC.*12 m/i,
  /L_DOUBTUNDER.*each JRU record/i,
];

/** The accuracy comes from linking in the modes that check linking (SRS 4.5.2), and from the national value in the others. */
function intervalAtLinkedGroup(run: BindingContext): CaseBinding {
  const { distance, notJudged } = farBack(run);
  const linked = ['FS', 'LS', 'OS'].includes(run.mode);
  const accuracy = linked ? LINKED_ACCURACY : NATIONAL_ACCURACY;
  const at = run.direction * FIRST_GROUP;
  const nationalValues = {
    ...packets.nationalValues({ countries: [352] }),
    Q_NVLOCACC: NATIONAL_ACCURACY,
    V_NVSHUNT: 12,
    V_NVSTFF: 12,
    D_NVPOTRP: 2000,
  };
  return {
    skip: withoutPositionReports(run),
    start: {
      lrbgAt: -distance,
      nationalValues,
      linking: linked ? [{ id: run.group('BGa').id, at, accuracy }] : undefined,
    },
    endModes: [run.mode],
    steps: {
      2: { at },
      4: { covers: INTERVAL_CHECKS, notJudged, expect: { fields: resetInterval(run, accuracy, 6, 'before') } },
      6: {
        covers: INTERVAL_CHECKS,
        notJudged,
        expect: {
          packets: [{ NID_PACKET: 0, ...reportedInterval(run, accuracy) }],
          fields: resetInterval(run, accuracy, 6, 'before'),
        },
      },
    },
  };
}

function reportedInterval(run: BindingContext, accuracy: number): Conditions {
  const side = { min: accuracy, max: Math.ceil(accuracy + odometerAmount(run, metresIn(6) + 5)) };
  return { L_DOUBTOVER: side, L_DOUBTUNDER: side };
}

const becomesLrbg = (run: BindingContext, group: string): StepBinding['checks'] => [
  { observable: { kind: 'jru', message: 'any', fields: { NID_LRBG: run.group(group).lrbg } }, within: 6 },
];

const neverLrbg = (run: BindingContext, group: string): StepBinding['checks'] => [
  {
    observable: { kind: 'jru', message: 'any', fields: { NID_LRBG: run.group(group).lrbg } },
    negated: true,
    within: 6,
  },
];

/**
 * The SSP rises, since no braking curve leads up to a rise. BGy lies 40 m beyond where linking announces it, so that
 * relocation by linking (3.6.4.3 a), by the odometer, and none at all each give another place for the rise.
 */
function speedProfileFromEarlierGroup(run: BindingContext): CaseBinding {
  const [x, announced, y, rise, accuracy] = [FIRST_GROUP, 700, 740, 900, 50];
  const between = passing(run, y, rise - (announced - x), accuracy, 1, 1.5);
  const linking = [
    { id: run.group('BGx').id, at: x },
    { id: run.group('BGy').id, at: announced, accuracy },
  ];
  return {
    start: { linking, authority: { length: 6000, speed: 70 } },
    steps: {
      2: { at: x, covers: [/new LRBG/], checks: becomesLrbg(run, 'BGx') },
      6: { at: y, covers: [/new LRBG/], checks: becomesLrbg(run, 'BGy') },
      10: {
        covers: [/V_STATIC/, /recalculate/],
        packets: [
          packets.radioAuthority({ length: 5000 }),
          packets.speedProfile({
            speed: 70,
            changes: [{ at: rise, speed: 100 }],
            length: 5200,
            trainLengthDelay: false,
          }),
        ],
      },
      12: { at: between[1] + 10, covers: [/new MA is valid/] },
      13: { covers: [/permitted speed is unequal/], expect: { shows: { permittedSpeed: 100 }, between } },
      14: {
        covers: [/change of the SSP/],
        expect: { fields: { V_PERM: 100 }, between },
        checks: [notRecorded(100, between[0])],
      },
    },
  };
}

const notRecorded = (V_PERM: number, until: number): NonNullable<StepBinding['checks']>[number] => ({
  observable: { kind: 'jru', message: 20, fields: { V_PERM } },
  negated: true,
  until,
});

/**
 * Under target speed monitoring the permitted speed comes down ahead of a TSR, so its beginning gets a window that
 * reaches back by a braking distance. Its end has no curve, and is judged exactly.
 */
function restrictionFromUnlinkedGroup(run: BindingContext): CaseBinding {
  const [x, y, z, start, length, speed, braking] = [FIRST_GROUP, 600, 1200, 1200, 200, 45, 400];
  const begin = passing(run, z, start - (z - y), DEFAULT_ACCURACY, -1, 1.5);
  const end = passing(run, z, start + length - (z - y), DEFAULT_ACCURACY, 1, 1.5);
  const between = [begin[0] - braking, begin[1]] as const;
  const nationalValues = { ...packets.nationalValues({ countries: [352] }), V_NVSTFF: 12 };
  return {
    start: { nationalValues, linking: [{ id: run.group('BGx').id, at: x }] },
    endModes: [run.mode],
    steps: {
      2: { at: x, group: 'BGx', covers: [/new LRBG/], checks: becomesLrbg(run, 'BGx') },
      6: {
        at: y,
        group: 'BGy',
        covers: [/NOT the new LRBG/, /V_TSR is less/],
        packets: [packets.temporarySpeedRestriction({ from: start, length, speed, trainLengthDelay: false })],
      },
      // SR has no planning area (4.7.2): there a TSR shows only once it is the permitted speed.
      7: { checks: neverLrbg(run, 'BGy') },
      8: {
        covers: [/TSR information/],
        expect:
          run.mode === 'SR'
            ? { shows: { permittedSpeed: speed }, until: end[1] + z - y }
            : { shows: { plannedSpeed: speed } },
      },
      9: { at: z, group: 'BGz', covers: [/new LRBG/], checks: becomesLrbg(run, 'BGz') },
      14: { at: end[1] + z - y + 10, covers: [/TSR is valid/] },
      15: {
        covers: [/begin of the TSR/],
        expect: { fields: { V_PERM: speed }, between },
        checks: [{ observable: { kind: 'dmi', shows: { permittedSpeed: { min: speed + 1 } } }, between: end }],
      },
    },
  };
}

/** The release speed is above the train's, so that nothing but the trip brakes it. */
function authority(length: number): StepBinding['packets'] {
  return [
    packets.movementAuthority({ length, releaseSpeed: 60 }),
    packets.gradient({ length: length + 500 }),
    packets.speedProfile({ speed: 100, length: length + 500 }),
  ];
}

const GROUP_COMMENTS = [/new LRBG/, /MA.*accepted/, /Before passing the current EOA/];

/** The steps that pass the EOA, 400 m beyond a group. In level 1 the min safe antenna decides (SRS 3.13.10.2.7). */
function trip(run: BindingContext, group: number, move: number): Record<number, StepBinding> {
  const antenna = passing(run, group, 400, DEFAULT_ACCURACY, 1, 1);
  const between = [antenna[0] + run.bench.unit.antennaOffset, antenna[1] + run.bench.unit.antennaOffset] as const;
  return {
    [move]: {
      at: between[1] + 100,
      orUntilStopped: true,
      covers: [
        /additional confidence interval/,
        /min(imum)? safe antenna.*Trip/,
        /min safe front end.*Trip.*referred to/,
        /^Hint/,
        /confidence interval.*should be smaller/,
      ],
      notJudged: farBack(run).notJudged,
      checks: [{ observable: { kind: 'state', modes: ['TR'] }, between }],
    },
    [move + 1]: { expect: { between } },
  };
}

function tripAfterUnlinkedGroup(run: BindingContext): CaseBinding {
  return {
    start: { lrbgAt: -farBack(run).distance },
    steps: {
      2: { at: FIRST_GROUP, packets: authority(400), covers: GROUP_COMMENTS, checks: neverLrbg(run, 'BGa') },
      ...trip(run, FIRST_GROUP, 4),
    },
  };
}

/** The first authority ends before BGb, and BGa's before BGb's, so the train gets through only if each is accepted. */
function tripAfterTwoGroups(
  run: BindingContext,
  secondIsLinked: boolean,
  corrections?: StepBinding['corrections'],
): CaseBinding {
  const { distance } = farBack(run);
  const second = FIRST_GROUP + distance;
  const check = secondIsLinked ? becomesLrbg : neverLrbg;
  const reach = distance * (1 + run.bench.odometryError);
  return {
    start: { authority: { length: 1200, speed: 160 } },
    steps: {
      2: {
        at: FIRST_GROUP,
        packets: authority(Math.round(reach) + 200),
        covers: GROUP_COMMENTS,
        checks: neverLrbg(run, 'BGa'),
        corrections,
      },
      4: { at: second, packets: authority(400), covers: GROUP_COMMENTS, checks: check(run, 'BGb') },
      ...trip(run, second, 6),
    },
  };
}

/** The order to connect comes from an unlinked group, so that the first report still has the wide interval. */
function intervalWithDefaultAccuracy(run: BindingContext): CaseBinding {
  const { distance, notJudged } = farBack(run);
  // PT allows 200 m backwards under the default national values.
  const [speed, order, group] = run.mode === 'PT' ? [10, 20, 110] : [25, 100, 400];
  const wide = { min: DEFAULT_ACCURACY };
  const report = 'SA-DATA.Request with Euroradio Message (NID_MESSAGE=136) containing packet 0 is transmitted';
  const { NID_LRBG, ...interval } = resetInterval(run, DEFAULT_ACCURACY, 3, run.matchOf(1));
  return {
    skip: withoutPositionReports(run),
    start: { session: false, nationalValues: 'default', lrbgAt: -distance },
    corrections: ['The case lists a session as established, but its first step establishes one; it starts without.'],
    speed,
    endModes: [run.mode],
    steps: {
      1: {
        covers: [/L_DOUBTUNDER/],
        means: [
          {
            text: 'One Balise Group message (Q_LINK=0) containing packet 42 is received',
            at: run.direction * order,
            group: 'order',
          },
          'SA-CONNECT.Request is transmitted',
          'SA-CONNECT.Confirm is received',
          'SA-DATA.Request with Euroradio Message (NID_MESSAGE=155) is transmitted',
          'SA-DATA.Indication with Euroradio Message (NID_MESSAGE=32) is received',
          'SA-DATA.Request with Euroradio Message (NID_MESSAGE=159) is transmitted',
          { text: report, expect: { packets: [{ NID_PACKET: 0, L_DOUBTOVER: wide, L_DOUBTUNDER: wide }] } },
        ],
      },
      4: { at: run.direction * group, group: 'BGa' },
      6: {
        covers: INTERVAL_CHECKS,
        notJudged,
        means: [
          { text: report, expect: { packets: [{ NID_PACKET: 0, ...(NID_LRBG && { NID_LRBG }), ...interval }] } },
          'MESSAGE TO RBC (NID_MESSAGE_JRU=10) is recorded',
        ],
      },
    },
  };
}

export default defineBinding({
  format: 1,
  feature: 3060400,
  cases: {
    1: intervalAtLinkedGroup,
    2: speedProfileFromEarlierGroup,
    3: restrictionFromUnlinkedGroup,
    4: tripAfterUnlinkedGroup,
    5: (run) => tripAfterTwoGroups(run, true),
    6: (run) =>
      tripAfterTwoGroups(run, false, {
        M_VERSION: {
          value: 0b001_0000,
          reason: 'A digit is missing, and a unit would ignore the group; every other table has version 1.0.',
        },
      }),
    7: intervalWithDefaultAccuracy,
  },
});
