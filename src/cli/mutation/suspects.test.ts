import { expect, it } from 'vitest';
import { suspects } from './suspects';

it('puts the tests of a clause before those of its section, and leaves out the others', () => {
  const tags = [['3.1.3'], ['3.13'], [], ['5.9', '3.13.9.2'], ['3.13.9.2.3.1'], ['3.13.9.2.3'], ['3.14.9.2.3']];
  const tests = tags.map((clauses, index) => ({ clauses, index }));
  expect(suspects('3.13.9.2.3', tests).map(({ index }) => index)).toEqual([5, 4, 3, 1]);
});
