// D4.1 6.8 and 6.9: every level border and every handover border, in each direction.
import type { Level } from '../../language';
import type { EtcsTrain } from '../../railway';
import { itemName, opposite, signOf, stretchOn, type HandoverBorder, type Heading, type LevelBorder } from '../../site';
import type { GeneratedTest } from '../bench';
import { HEADINGS, type Planner } from '../planner';
import { planned, type Script } from '../script';
import { RUN_OUT } from './points';

/** The metres before and after a border at which the level is looked at. */
const EITHER_SIDE = 5;
/** The metres from its call group at which an approaching train starts. */
const FROM_CALL_GROUP = 30;

async function changesLevel(
  script: Script,
  train: EtcsTrain,
  { at }: LevelBorder,
  from: Level,
  to: Level,
): Promise<void> {
  const sign = signOf(train.heading);
  await script.step(`The transition to ${to} is announced for the border, and takes place there`, async () => {
    await script.run(train, at - sign * EITHER_SIDE);
    await script.soon({ is: 'announced', train: train.id, what: 'level transition', start: script.about(at) });
    await script.soon({ is: 'train', train: train.id, level: from });
    await script.run(train, at + sign * EITHER_SIDE);
    await script.soon({ is: 'train', train: train.id, level: to });
  });
}

function transition(planner: Planner, border: LevelBorder, entering: boolean): GeneratedTest {
  const { id, track, at, outside } = border;
  const inwards: Heading = border.level3 === 'above' ? 'up' : 'down';
  const heading = entering ? inwards : opposite(inwards);
  const sign = signOf(heading);
  const group = planner.site.baliseGroups.find((it) => it.id === border.callGroup)!;
  // In level 2 a train needs its position from the start, and has its session by then.
  const start = entering
    ? { track: group.track, at: group.at + sign * FROM_CALL_GROUP * (outside === 'L2' ? 1 : -1) }
    : undefined;
  const beyond = at + sign * (planner.options.trainLength + 50);
  const journey = planner.journey({ heading, through: [track], first: at, last: beyond + sign * RUN_OUT, start });
  const title = `level border ${id}, from ${entering ? `${outside} to L3` : `L3 to ${outside}`}`;
  const test = { testCase: 'TC-Trans-1', title, items: [itemName('levelBorders', border)], requirements: [] };
  return planned(planner, test, journey, async (script, plan) => {
    const train = await script.depart(plan);
    await changesLevel(script, train, border, entering ? outside : 'L3', entering ? 'L3' : outside);
    await script.step(
      entering ? 'The train runs on in FS, and its track is occupied' : 'The track that the train has left is clear',
      async () => {
        await script.run(train, beyond);
        if (entering) {
          await script.soon({ is: 'train', train: train.id, level: 'L3', mode: 'FS' });
          return script.soon({ is: 'status', stretch: script.under(train), status: 'occupied' });
        }
        await script.soon({ is: 'status', stretch: stretchOn(track, at - sign, at), status: 'clear' });
        if (outside !== 'L2')
          await script.soon({ is: 'session', train: train.id, rbc: planner.regions.rbcAt(border).id }, undefined, true);
      },
    );
  });
}

function handover(planner: Planner, border: HandoverBorder, heading: Heading): GeneratedTest {
  const { id, track, at } = border;
  const sign = signOf(heading);
  const [from, to] = heading === 'up' ? [border.below, border.above] : [border.above, border.below];
  const need = { heading, through: [track], first: at };
  const near = planner.journey({ ...need, last: at + sign * (planner.options.trainLength + RUN_OUT) });
  const far = typeof near === 'string' ? near : planner.journey({ ...need, last: near.to + sign * 50 });
  const test = {
    testCase: 'TC-HO-1',
    title: `handover border ${id}, from ${from} to ${to}`,
    items: [itemName('handoverBorders', border)],
    requirements: ['REQ-HO-1', 'REQ-HO-2', 'REQ-HO-3'],
  };
  return planned(
    planner,
    test,
    typeof far === 'string' || typeof near === 'string' ? (far as string) : { near, far },
    async (script, plan) => {
      const train = await script.depart(plan.near);
      const session = (rbc: string) => ({ is: 'session', train: train.id, rbc }) as const;
      await script.step(
        `The handover is announced for the border, and ${to} reserves the track beyond it`,
        async () => {
          await script.soon(script.authority(train, plan.near.to));
          await script.soon({ is: 'announced', train: train.id, what: 'handover', start: script.about(at) });
          for (const stretch of planner.layout.between(plan.near.tracks, at, plan.near.to))
            await script.soon({ is: 'status', stretch, status: 'reserved', rbc: to });
        },
      );
      await script.step(`${from} ends the session once the confirmed rear end has crossed the border`, () => {
        const since = script.railway.timeMs;
        return script.cross({
          train,
          value: 'rear',
          limit: at,
          before: () => script.hasHeld(session(from), since),
          after: () => script.soon(session(from), undefined, true),
        });
      });
      await script.step(`${to} supervises the train, and extends its authority`, async () => {
        await script.soon(session(to));
        await script.soon({ is: 'status', stretch: script.under(train), status: 'occupied', rbc: to });
        await script.traffic.setRoute(train, {
          tracks: plan.far.tracks.slice(plan.far.tracks.indexOf(train.track)),
          to: plan.far.to,
        });
        await script.soon(script.authority(train, plan.far.to));
        await script.soon({ is: 'train', train: train.id, level: 'L3', mode: 'FS' });
      });
    },
  );
}

export const transitionTests = (planner: Planner): GeneratedTest[] =>
  planner.site.levelBorders.flatMap((border) => [true, false].map((entering) => transition(planner, border, entering)));

export const handoverTests = (planner: Planner): GeneratedTest[] =>
  planner.site.handoverBorders.flatMap((border) => HEADINGS.map((heading) => handover(planner, border, heading)));
