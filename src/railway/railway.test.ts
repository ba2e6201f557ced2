import { expect, test } from 'vitest';
import { judged, startRun, valleyWith, type Setup } from '../../fixtures/trackside/testing/runs';
import { analyse, type Analysis } from '../evaluate/railway';
import type { LogEntry } from '../record';
import type { Railway } from '.';

const PLACE = { track: 'west', at: 1300, heading: 'up' } as const;

async function run(body: (railway: Railway, now: () => Analysis) => Promise<unknown>, setup?: Setup) {
  const siteRun = startRun(setup);
  const now = () => analyse(siteRun.record)!;
  const result = await judged(siteRun, () => body(siteRun.facility, now));
  return { ...result, ...now(), log: siteRun.record.log };
}

const events = (log: LogEntry[]) =>
  log.flatMap((entry) => (entry.kind === 'railway' ? { time: entry.time / 1000, ...entry.event } : []));
const last = ({ positionReports }: Analysis) => positionReports.at(-1)!;
/** A report rounds a rear end back to a whole metre. */
const rearAt = (at: number) => expect.toBeOneOf([at - 1, at]) as number;
const status = ({ trackStatus }: Analysis, id: RegExp) => trackStatus.findLast((area) => id.test(area.id));

test('OBU-2 and -3: integrity status and length can be set', async () => {
  const { verdict } = await run(async (railway, now) => {
    const train = await railway.addTrain({ ...PLACE, confidence: { fixed: 0, proportional: 0 } });
    const after = async (change: Promise<void>) => change.then(() => railway.wait(5)).then(() => last(now()));
    expect(await after(train.setMonitor({ fault: 'false-alarm' }))).toMatchObject({ integrity: 'lost' });
    expect(await after(train.setMonitor({ fault: 'no-information' }))).toMatchObject({ integrity: 'no information' });
    // The default accuracy of a group is 12 m.
    expect(await after(train.setMonitor({ fault: 'none' }))).toMatchObject({
      integrity: 'confirmed',
      rear: rearAt(1188),
    });
    expect(await after(train.join({ add: 50 }))).toMatchObject({ rear: rearAt(1138) });
    expect(await after(train.reportLength(400))).toMatchObject({ rear: rearAt(888) });
    expect(train.length).toBe(150);
  });
  expect(verdict).toBe('passed');
});

test('OBU-3: a length that is reported too short is found against the true train', async () => {
  const { verdict, reason } = await run(async (railway) => {
    await (await railway.addTrain(PLACE)).reportLength(50);
    await railway.wait(5);
  });
  expect([verdict, reason]).toEqual(['failed', expect.stringMatching(/rear end of train 1 is placed at 123\d m/)]);
});

test('OBU-4: suppressed messages do not arrive, and the connection stays up', async () => {
  let from = 0;
  const { log, positionReports } = await run(async (railway) => {
    const train = await railway.addTrain(PLACE);
    from = railway.time;
    train.suppress(10, [136]);
    await railway.traffic.setRoute(train, { to: 1800 });
    await railway.wait(15);
  });
  const radio = events(log).flatMap((event) =>
    event.type === 'radio' && event.io === 'I' && event.time > from ? event : [],
  );
  expect(radio.filter(({ primitive }) => primitive !== 'SA-DATA.Request')).toEqual([]);
  expect(radio.filter(({ lost }) => lost).map(({ hex }) => hex!.slice(0, 2))).toEqual(
    expect.arrayContaining(['88', '88', '88']),
  );
  // The acknowledgement of the authority, message 146, is not suppressed.
  expect(radio.some(({ hex, lost, time }) => hex!.startsWith('92') && !lost && time < from + 10)).toBe(true);
  expect(positionReports.filter(({ time }) => time > from + 1 && time < from + 10)).toEqual([]);
  expect(positionReports.at(-1)!.time).toBeGreaterThan(from + 10);
});

test('OBU-5: the confidence interval is 12 m + fixed + proportional * s', async () => {
  const analysis = await run((railway) =>
    railway.addTrain({ ...PLACE, at: 1605, confidence: { fixed: 5, proportional: 0.05 } }),
  );
  // The antenna has run 400 m since the group at 1200 m.
  expect(last(analysis).minFront).toBeOneOf([1567, 1568]);
  expect(last(analysis).maxFront).toBeOneOf([1642, 1643]);
});

test('TTD-1 and NONETCS-1: detection follows a train without ETCS after its latency, and can fail', async () => {
  const { log, verdict } = await run(async (railway, now) => {
    railway.detection.setLatency(2.5);
    railway.detection.fail('T1', 'occupied');
    const train = railway.addUnfittedTrain({ track: 'middle', at: 4450, heading: 'up', length: 40 });
    await train.driveTo(4600, { speed: 36 });
    await railway.wait(5);
    expect(status(now(), /T2/)).toMatchObject({ status: 'unknown', stretches: [{ from: 4500, to: 4700 }] });
    await train.driveTo(4800);
    await railway.wait(11);
    expect(status(now(), /T2/)?.stretches).toEqual([]);
  });
  const told = events(log).flatMap((event) =>
    event.type === 'command' && event.command.type === 'detection' ? [[event.command.id, event.time]] : [],
  );
  // At 1 m/s2 the train has run its 50 m to the section after 10 s.
  expect(told.slice(0, 2)).toEqual([
    ['T1', 2.6],
    ['T2', expect.closeTo(12.6, 0)],
  ]);
  expect(verdict).toBe('passed');
});

test('TTD-1: position reports can be delayed', async () => {
  const { positionReports, trueTrains } = await run(async (railway) => {
    const train = await railway.addTrain({ ...PLACE, at: 800 });
    await railway.traffic.setRoute(train, { to: 1900 });
    train.delayReports(2);
    train.run({ speed: 36 });
    await railway.wait(40);
  });
  const { time, front } = positionReports.at(-1)!;
  const truth = trueTrains.findLast((it) => it.time <= time)!;
  expect(truth.front + 10 * (time - truth.time) - front).toBeCloseTo(20, -0.5);
});

test('TMS-1: a trackside starts unknown, and a train sweeps what is sweepable alone', async () => {
  const site = valleyWith((it) => (it.options.extendIntoUnknown = true));
  const { verdict } = await run(
    async (railway, now) => {
      await railway.traffic.setUnknown({ track: 'west', from: 1600, to: 1610 }, { sweepable: false });
      const train = await railway.addTrain(PLACE);
      await railway.traffic.setRoute(train, { to: 1900 });
      await train.driveTo(1500);
      expect(train.mode).toBe('OS');
      expect(now().authorities.at(-1)!.end).toBe(1590);
    },
    { site, startClear: false },
  );
  expect(verdict).toBe('passed');
});

test('what a train leaves at the end of its mission, or to shunt, is unknown', async () => {
  const { verdict } = await run(async (railway, now) => {
    const parked = await railway.addTrain(PLACE);
    await railway.traffic.setRoute(parked, { to: 1500 });
    await railway.wait(3);
    await parked.endMission();
    await railway.traffic.setShuntingArea('works', true);
    const [inside, outside] = await Promise.all(
      [2580, 2380].map((at) => railway.addTrain({ track: 'loop', at, heading: 'up', start: false })),
    );
    for (const train of [inside!, outside!]) await train.requestShunting();
    await railway.wait(3);
    expect([inside!.mode, outside!.mode]).toEqual(['SH', 'SB']);
    expect(status(now(), /train 1 as last known/)).toMatchObject({
      status: 'unknown',
      stretches: [{ track: 'west', from: 1185 }],
    });
  });
  expect(verdict).toBe('passed');
});

test('the same seed gives the same log', async () => {
  const body = async (railway: Railway) => {
    const trains = await Promise.all([1500, 900].map((at) => railway.addTrain({ ...PLACE, at })));
    for (const train of trains) await railway.traffic.setRoute(train, { to: 1900 }).then(() => train.run());
    await railway.wait(30);
  };
  expect((await run(body)).log).toEqual((await run(body)).log);
});

test.for<[string, (railway: Railway) => Promise<unknown>]>([
  ['railway.addTrain: the site has no track "wets"', (it) => it.addTrain({ ...PLACE, track: 'wets' })],
  ['railway.addTrain: 2100 m is not on track west', (it) => it.addTrain({ ...PLACE, at: 2100 })],
  [
    'railway.addTrain: no balise group lies behind it on track main',
    (it) => it.addTrain({ track: 'main', at: 2090, heading: 'up' }),
  ],
  ['railway.addTrain: its 300 m do not fit on the track', (it) => it.addTrain({ ...PLACE, at: 250, length: 300 })],
  [
    'Train 2 cannot be placed: train 1 is there',
    (it) => it.addTrain(PLACE).then(() => it.addTrain({ ...PLACE, at: 1350 })),
  ],
  [
    'traffic.setRoute: track middle does not follow track west',
    async (it) => it.traffic.setRoute(await it.addTrain(PLACE), { tracks: ['west', 'middle'], to: 3000 }),
  ],
  [
    'traffic.setRadioHole: the dynamic radio hole must be one of "mast 7"',
    (it) => it.traffic.setRadioHole('tunnel', false),
  ],
  [
    'traffic.setClear: stretch: "from" must be below "to"',
    (it) => it.traffic.setClear({ track: 'west', from: 9, to: 3 }),
  ],
  ['train.driveTo: 1000 m lies the other way for train 1', async (it) => (await it.addTrain(PLACE)).driveTo(1000)],
])('a wrong call is an error: %s', async ([reason, body]) => {
  expect(await run(body)).toMatchObject({ verdict: 'error', reason: expect.stringContaining(reason) as string });
});

test('a train that gets no authority blocks a drive, and the run does not pass', async () => {
  expect(await run(async (railway) => (await railway.addTrain(PLACE)).driveTo(1500))).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringContaining('it stands at 1300 m, in L3 SB') as string,
  });
});
