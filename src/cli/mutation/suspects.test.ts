import { expect, it } from 'vitest';
import { suspectsAmong } from './suspects';

const order = (tests: [string[], string][], clause: string, description = '') => {
  const tried = tests.map(([clauses, title], index) => ({
    index,
    clauses,
    run: { title, source: '', verdict: 'passed' as const, steps: [] },
  }));
  return suspectsAmong(tried)({ name: '', clause, description }).map(({ index }) => index);
};

it('puts the tests of a clause before those of its section', () => {
  const tags = [['4.1.3'], ['3.13'], ['5.9', '3.13.9.2'], ['3.13.9.2.3.1'], ['3.13.9.2.3']];
  expect(
    order(
      tags.map((clauses) => [clauses, '']),
      '3.13.9.2.3',
    ),
  ).toEqual([4, 3, 2, 1, 0]);
});

it('goes by rare words where the tags do not tell', () => {
  const titles = ['the train stops', 'the train passes a loop', 'the train runs'];
  expect(
    order(
      titles.map((title) => [[], title]),
      '3.20',
      'The loop is not recorded.',
    )[0],
  ).toBe(1);
});
