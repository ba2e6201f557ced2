// D4.1 6.10: every timer that the site configures.
import type { EtcsTrain } from '../../railway';
import type { Claim } from '../../record';
import { holeTimerName, itemName, signOf, stretchOn, timerName, type Site } from '../../site';
import type { GeneratedTest } from '../bench';
import { HEADINGS, type Planner } from '../planner';
import { planned, type Script } from '../script';
import { passage } from './exclusion';

const ROUTE = 300;
const RECOVERY = ['REQ-RecoveryMgmt-3', 'REQ-RecoveryMgmt-4'];

const described = (items: string[], requirements: string[]): Omit<GeneratedTest, 'run'> => ({
  testCase: 'TC-TIMER-1',
  title: items.join(', '),
  items,
  requirements,
});

const lastHeard = (script: Script, { id }: EtcsTrain): number =>
  script.lastTime((it) => it.fact === 'heard' && it.train === id);

/** A test that begins with a train that stands with an authority. `ahead` is all the track that it may be on later. */
function withAuthority(
  planner: Planner,
  test: Omit<GeneratedTest, 'run'>,
  body: (
    script: Script,
    train: EtcsTrain,
    status: (status: 'occupied' | 'unknown', ahead?: 'ahead') => Claim,
  ) => Promise<void>,
): GeneratedTest {
  return planned(planner, test, planner.plain(ROUTE), async (script, plan) => {
    const train = await script.depart(plan);
    const { track, at, heading } = plan.start;
    const rear = at - signOf(heading) * train.length;
    const status = (wanted: 'occupied' | 'unknown', ahead?: 'ahead'): Claim => ({
      is: 'status',
      stretch: stretchOn(track, rear, ahead ? script.upTo(plan.to, heading)[0] : at),
      status: wanted,
    });
    await script.step('It has its authority, and its track is occupied', async () => {
      await script.soon(script.authority(train, plan.to));
      await script.settles(status('occupied'));
    });
    await body(script, train, status);
  });
}

function mute(planner: Planner, seconds: number): GeneratedTest {
  const test = described([timerName('mute')], ['REQ-LossComms-1', 'REQ-LossComms-2', 'REQ-LossComms-3', ...RECOVERY]);
  return withAuthority(planner, test, async (script, train, status) => {
    await script.step(
      `After ${seconds} s with no message, the track is unknown up to the end of authority`,
      async () => {
        train.suppress(planner.site.timers.session);
        await script.timed(status('unknown', 'ahead'), seconds, [lastHeard(script, train)]);
      },
    );
    await script.step('When the train is heard again, its track is occupied', async () => {
      train.suppress(0);
      await script.soon(status('occupied'));
    });
  });
}

function session(planner: Planner, seconds: number): GeneratedTest {
  return withAuthority(
    planner,
    described([timerName('session')], ['REQ-LossComms-4', ...RECOVERY]),
    (script, train, status) =>
      script.step(`After ${seconds} s with no message, the session is over, and the track stays unknown`, async () => {
        const rbc = planner.regions.rbcAt({ track: train.track, at: train.front }).id;
        train.suppress(seconds + planner.options.tolerances.time);
        await script.timed({ is: 'session', train: train.id, rbc }, seconds, [lastHeard(script, train)], true);
        await script.settles(status('unknown', 'ahead'));
      }),
  );
}

function integrity(planner: Planner, seconds: number): GeneratedTest {
  return withAuthority(planner, described([timerName('integrity')], ['REQ-LossTI-5']), (script, train, status) =>
    script.step(`After ${seconds} s with no integrity information, the track is unknown`, async () => {
      await train.setMonitor({ fault: 'no-information' });
      await script.rest();
      // The text leaves open whether the timer starts with the last confirmation or with the first report without one.
      const reports = script.reportsOf(train);
      const last = reports.findLastIndex((it) => it.integrity === 'confirmed');
      await script.timed(status('unknown'), seconds, [reports[last]!.time, reports[last + 1]!.time]);
    }),
  );
}

function latency(planner: Planner, section: Site['detectionSections'][number], seconds: number): GeneratedTest {
  const name = itemName('detectionSections', section);
  const test = described([timerName('detectionLatency'), name], ['REQ-TTD-1']);
  const { track, from, to } = section.stretches.toSorted((a, b) => b.to - b.from - (a.to - a.from))[0]!;
  return planned(
    planner,
    test,
    { track, at: to, heading: 'up', length: Math.min(20, to - from) } as const,
    (script, place) =>
      script.step(
        `${seconds} s after a train without ETCS is detected, the section is unknown, and no more than that`,
        async () => {
          script.railway.addUnfittedTrain(place);
          await script.railway.wait(0.1);
          const detected = script.lastTime(
            (it) => it.fact === 'command' && it.command.type === 'detection' && it.command.id === section.id,
          );
          const permanent = planner.site.shuntingAreas.filter(({ kind }) => kind === 'permanent');
          const known = (it: { track: string; from: number; to: number }): boolean =>
            [...permanent, ...section.stretches].some(
              (area) => area.track === it.track && area.from <= it.from && area.to >= it.to,
            );
          for (const stretch of section.stretches) {
            const unknown = { is: 'status', stretch, status: 'unknown' } as const;
            const shunted = permanent.some(
              (area) => area.track === stretch.track && area.from <= stretch.from && area.to >= stretch.to,
            );
            if (!shunted) await script.timed(unknown, seconds, [detected]);
            const beside = [stretch.from - 1, stretch.to].flatMap((at) =>
              planner.layout.between([stretch.track], at, at + 1),
            );
            for (const it of beside.filter((each) => !known(each)))
              await script.stays({ ...unknown, stretch: it, status: 'clear' });
          }
        },
      ),
  );
}

function radioHole(planner: Planner, hole: Site['radioHoles'][number], seconds: number): GeneratedTest {
  const plans = HEADINGS.map((heading) => passage(planner, hole, heading));
  const test = described([holeTimerName(hole)], ['REQ-RadioHole-3', 'REQ-RadioHole-4']);
  return planned(planner, test, plans.find((it) => typeof it !== 'string') ?? plans[0]!, async (script, plan) => {
    if (hole.kind === 'dynamic')
      await script.step('The hole is activated', () => script.traffic.setRadioHole(hole.id, true));
    const train = await script.depart(plan);
    await script.step(
      `${seconds} s after the last message of a train that stops in the hole, the hole is unknown`,
      async () => {
        const { track, from, to } = hole;
        await script.soon(script.authority(train, plan.to));
        train.run({ to: (from + to) / 2 });
        await script.soon({ is: 'train', train: train.id, front: [from, to] }, 600);
        await script.timed({ is: 'status', stretch: { track, from, to }, status: 'unknown' }, seconds, [
          lastHeard(script, train),
        ]);
      },
    );
  });
}

export function timerTests(planner: Planner): GeneratedTest[] {
  const { timers, detectionSections, radioHoles } = planner.site;
  return [
    session(planner, timers.session),
    ...(timers.mute === undefined ? [] : [mute(planner, timers.mute)]),
    ...detectionSections.map((section) => latency(planner, section, timers.detectionLatency!)),
    integrity(planner, timers.integrity),
    ...radioHoles.flatMap((hole) => (hole.transitTime === undefined ? [] : radioHole(planner, hole, hole.transitTime))),
  ];
}
