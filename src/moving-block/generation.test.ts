import { expect, test } from 'vitest';
import { perform, VALLEY, valleyWith } from '../../fixtures/trackside/testing/runs';
import { itemsOf } from '../site';
import { generateTests } from '.';

const titlesOf = (testCase: string, tests = generateTests(VALLEY)) =>
  tests.filter((it) => it.testCase === testCase).map(({ title }) => title);

test('every item of the sample site has a test, and every title is its own', () => {
  const tests = generateTests(VALLEY, { bothWays: true });
  expect(itemsOf(VALLEY).filter((item) => !tests.some(({ items }) => items.includes(item)))).toEqual([]);
  expect(new Set(tests.map(({ testCase, title }) => testCase + title)).size).toBe(tests.length);
  expect(new Set(tests.map(({ testCase }) => testCase)).size).toBe(14);
});

test('the cases have the coverage that D4.1 states', () => {
  // Three sets of points, two legs, two directions. Two level borders and one handover border, each both ways.
  const counts = ['TC-PTS-1', 'TC-Trans-1', 'TC-HO-1', 'TC-EoAExclusionArea-1', 'TC-SH-1'].map(
    (it) => titlesOf(it).length,
  );
  expect(counts).toEqual([12, 4, 2, 2, 2]);
  expect(titlesOf('TC-TIMER-1').join()).toMatch(/session.*mute.*T1.*T2.*integrity.*tunnel.*mast 7/);
  const optional = valleyWith((it) => delete it.timers.mute);
  expect(titlesOf('TC-TIMER-1', generateTests(optional))).not.toContain('timer mute');
});

test('the samples follow the seed', () => {
  const sampled = (seed: number) => titlesOf('TC-FirstMA-1', generateTests(VALLEY, { seed, samples: 5 }));
  expect(sampled(3)).toEqual(sampled(3));
  expect(sampled(3)).not.toEqual(sampled(4));
  // Three start places, five samples, and one train with no position.
  expect(sampled(3)).toHaveLength(9);
});

test('an item that no train can get to is not judged, and is named', async () => {
  const site = valleyWith((it) => it.exclusionAreas.push({ id: 'stub', track: 'yard', from: 7320, to: 7380 }));
  const stub = generateTests(site).find(({ title }) => title === 'exclusion area stub, heading up')!;
  expect(await perform(stub, { site })).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(/exclusion area stub cannot be tested: no route can reach/) as string,
  });
});

test.for([
  { samples: -1 },
  { trainLength: 0.5 },
  { seed: NaN },
  { tolerances: { time: 0, distance: 1 } },
  { sample: 3 },
])('the options %j are refused', (options) =>
  expect(() => generateTests(VALLEY, options)).toThrow(new RegExp(Object.keys(options)[0]!)),
);
