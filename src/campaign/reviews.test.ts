import { expect, it } from 'vitest';
import type { Review } from '.';
import { Folder, scripted, type Kind } from './testing/folder';

function campaignOf(...kinds: Kind[]) {
  const folder = new Folder();
  folder.batch([scripted('a', kinds)]);
  return folder;
}

it.each<[Kind[], [number, Review['decision']][], string]>([
  [['passes', 'open'], [[2, 'passed']], 'reviewed'],
  [['passes', 'open'], [[2, 'not-applicable']], 'reviewed'],
  [['passes', 'open'], [[2, 'failed']], 'failed'],
  [['passes', 'open'], [[2, 'accepted']], 'inconclusive'],
  [['open', 'open'], [[1, 'passed']], 'inconclusive'],
  [['open'], [[1, 'passed']], 'reviewed'],
  [['open'], [[1, 'not-applicable']], 'inconclusive'],
  [['passes', 'fails'], [[2, 'accepted']], 'reviewed'],
  [['passes', 'fails'], [[2, 'passed']], 'failed'],
  [['fails', 'open'], [[2, 'passed']], 'failed'],
  [['fails and open'], [[1, 'accepted']], 'inconclusive'],
  // prettier-ignore
  [['fails and open'], [[1, 'accepted'], [1, 'passed']], 'reviewed'],
  // prettier-ignore
  [['passes', 'open'], [[2, 'passed'], [2, 'failed']], 'failed'],
])('steps %j with reviews %j stand as %s, and keep their automatic verdicts', (kinds, reviews, standing) => {
  const folder = campaignOf(...kinds);
  const automatic = folder.judged().result;
  for (const [step, decision] of reviews) folder.review(step, decision);
  expect(folder.judged().standing).toBe(standing);
  expect(folder.judged().result).toEqual(automatic);
});

it('an accepted deviation at step 5 leaves the run failed at step 9', () => {
  const folder = campaignOf(
    ...Array.from({ length: 9 }, (_, index): Kind => (index % 4 === 0 && index > 0 ? 'fails' : 'passes')),
  );
  expect(folder.judged().reason).toMatch(/^step 5/);
  folder.review(5, 'accepted');
  expect(folder.judged()).toMatchObject({ standing: 'failed', reason: expect.stringMatching(/^step 9/) as string });
});

it('a review does not carry over to a new attempt', () => {
  const folder = campaignOf('passes', 'open');
  folder.review(2, 'passed');
  folder.batch([scripted('a', ['passes', 'open'])]);
  expect(folder.judged().standing).toBe('inconclusive');
});

it('a review does not complete a record that is incomplete', () => {
  const folder = new Folder();
  folder.batch([{ ...scripted('a', ['passes', 'open']), complete: false }]);
  folder.review(2, 'passed');
  expect(folder.judged()).toMatchObject({
    standing: 'inconclusive',
    reason: expect.stringContaining('incomplete') as string,
  });
});

it('a review that was edited does not count, and is named', () => {
  const folder = campaignOf('passes', 'open');
  const file = folder.review(2, 'failed');
  folder.write(file, folder.read(file).replace('"decision": "failed"', '"decision": "passed"'));
  expect(folder.judged().standing).toBe('inconclusive');
  expect(folder.open().damage).toEqual([`${file} was changed after it was stored.`]);
});

it('a review lapses when its step is found otherwise', () => {
  const source = campaignOf('passes', 'fails');
  const file = source.review(2, 'accepted');
  const standingWith = (review: string) => {
    const folder = new Folder();
    const record = source.judged().attempt!.file!;
    folder.write(record, source.read(record));
    folder.write(file, review);
    return folder.judged().standing;
  };
  expect(standingWith(source.read(file))).toBe('reviewed');
  expect(standingWith(source.read(file).replace('expectation 1 failed', 'expectation 0 failed'))).toBe('failed');
});
