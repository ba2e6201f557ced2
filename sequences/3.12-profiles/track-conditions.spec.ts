import { expect, expectLater, packets, test, type DmiPattern } from 'playwright-etcs';
import { at, EXACT_ODOMETRY, safeFront, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);

// Each area runs from 300 m to 400 m. The train is 200 m long.
const area = { from: 300 - START_LRBG, length: 100 };
const inside = { between: [300, 400], holds: 'throughout' } as const;

for (const { condition, tag, command, symbol, output, endsWith = 'rear' } of [
  {
    condition: 'lower pantograph',
    tag: '@5.20.2',
    command: 'lowerPantograph',
    symbol: 'TC01',
    output: [41, { M_TEST_TRACKCOND: 1 }],
    endsWith: 'front',
  },
  {
    condition: 'main switch off',
    tag: '@5.20.3',
    command: 'openMainSwitch',
    symbol: 'TC06',
    output: [41, { M_TEST_TRACKCOND: 2 }],
    endsWith: 'front',
  },
  {
    condition: 'air tightness',
    tag: '@5.20.4',
    command: 'airTightness',
    symbol: 'TC19',
    output: [41, { M_TEST_TRACKCOND: 3 }],
  },
  {
    condition: 'regenerative brake off',
    tag: '@5.20.5',
    command: 'inhibitRegenerativeBrake',
    symbol: 'TC17',
    output: [24, { M_SPECIALBRAKE_CM: 1 }],
  },
  {
    condition: 'magnetic shoe brake off',
    tag: '@5.20.5',
    command: 'inhibitMagneticShoeBrake',
    symbol: 'TC13',
    output: [24, { M_SPECIALBRAKE_CM: 2 }],
  },
  {
    condition: 'eddy current emergency brake off',
    tag: '@5.20.5',
    command: 'inhibitEddyCurrentEmergencyBrake',
    symbol: 'TC15',
    output: [24, { M_SPECIALBRAKE_CM: 3 }],
  },
  {
    condition: 'eddy current service brake off',
    tag: '@5.20.5',
    command: 'inhibitEddyCurrentServiceBrake',
    symbol: 'TC15',
    output: [24, { M_SPECIALBRAKE_CM: 4 }],
  },
] as const) {
  test(
    `"${condition}" is commanded and shown`,
    { tag: [tag, '@3.12.1.2.1'] },
    async ({ bench, lab, train, dmi, tiu }) => {
      await lab.startIn({ level: 'L1', mode: 'FS', packets: [packets.trackCondition({ condition, ...area })] });
      lab.configure({ holdProfile: true });
      train.setSpeed(60);

      const end = safeFront(bench, START_LRBG).minReaches(endsWith === 'front' ? 400 : 600);
      expectLater(tiu).toOutput(output[0], { ...output[1], D_TEST_TO_START: { min: 1 } }, { until: 300 });
      expectLater(dmi).toShow({ symbol }, inside);
      expectLater(tiu).toCommand(command, { between: [300, end - 1], holds: 'throughout' });
      expectLater(tiu).not.toCommand(command, { ...at(end, 60), holds: 'begins' });
    },
  );
}

const shown: {
  condition: 'non stopping area' | 'radio hole' | 'sound horn';
  tag: string;
  symbol: DmiPattern['symbol'];
}[] = [
  { condition: 'non stopping area', tag: '@5.18.4', symbol: 'TC10' },
  { condition: 'radio hole', tag: '@5.18.5', symbol: 'TC12' },
  { condition: 'sound horn', tag: '@5.18.9', symbol: 'TC35' },
];
for (const { condition, tag, symbol } of shown) {
  test(`"${condition}" is shown`, { tag }, async ({ lab, train, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'FS', packets: [packets.trackCondition({ condition, ...area })] });
    train.setSpeed(30);

    await expect(dmi).not.toShow({ symbol }, { until: 100 });
    await expect(dmi).toShow({ symbol }, { between: [300, 390], holds: 'throughout' });
  });
}

for (const { what, tag, packet, message, fields } of [
  {
    what: 'a change of traction system',
    tag: '@5.20.6',
    packet: packets.tractionChange({ at: area.from, voltage: 'DC 3 kV' }),
    message: 50,
    fields: { M_VOLTAGE: 3 },
  },
  {
    what: 'a current limit',
    tag: '@5.20.7',
    packet: packets.currentLimit({ at: area.from, amperes: 600 }),
    message: 52,
    fields: { M_CURRENT: 60 },
  },
  {
    what: 'a platform',
    tag: '@5.20.8',
    packet: packets.stationPlatform({ ...area, height: 550, side: 'right' }),
    message: 51,
    fields: { M_PLATFORM: 2, Q_PLATFORM: 1 },
  },
] as const) {
  test(`the train is told of ${what}`, { tag }, async ({ lab, train, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'FS', packets: [packet] });
    train.setSpeed(60);

    await expect(tiu).toOutput(message, { ...fields, D_TEST_TO_START: { min: 1 } }, { until: 300 });
  });
}

for (const { text, packet } of [
  { text: 'loading gauge', packet: packets.routeSuitability({ at: 200, gauges: ['GC'] }) },
  { text: 'axle load category', packet: packets.routeSuitability({ at: 200, axleLoad: 'B1' }) },
  { text: 'traction system', packet: packets.routeSuitability({ at: 200, voltage: 'DC 3 kV', system: 10 }) },
]) {
  test(`a route with an unsuitable ${text} ends the MA`, { tag: '@3.12.2.4' }, async ({ lab, train, rbc, dmi }) => {
    lab.configure({ train: { M_AXLELOADCAT: 9 } });
    await lab.startIn({ level: 'L2', mode: 'FS' });

    await rbc.send({ NID_MESSAGE: 24, packets: [packet] });

    await expect(dmi).toShow({ statusMessage: `Route unsuitable - ${text}` });

    await train.drive({ speed: 20, to: 50 });
    await expect(dmi).toShow({ monitoring: 'TSM', targetSpeed: 0, targetDistance: { max: 50 } });
  });
}
