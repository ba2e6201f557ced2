import { expect, it } from 'vitest';
import { rig, type Rig } from './rig';

/** Tests that what a scenario observes is what the SRS says, and that each of the faults makes it something else. */
export function behaviour(
  title: string,
  scenario: (lab: Rig) => Promise<unknown>,
  expected: unknown,
  ...faults: string[]
) {
  it(title, async () => {
    const lab = rig();
    expect(await scenario(lab)).toEqual(expected);
    expect(lab.gaps()).toEqual([]);
  });
  for (const fault of faults) {
    it(`${title}: not with the fault ${fault}`, async () => {
      expect(await scenario(rig({ fault }))).not.toEqual(expected);
    });
  }
}

/** For a place that a cycle of 100 ms blurs. */
export const within = (lowest: number, highest: number): unknown =>
  expect.toSatisfy((value: number) => value >= lowest && value <= highest, `${lowest} to ${highest}`);
