import { expect, test } from 'vitest';
import { Project } from './support/project';

test('a stimulus that the simulated on-board does not implement makes the run inconclusive', async () => {
  const stimuli = {
    'set speed': `await tiu.set({ setSpeed: 80 });`,
    'both desks': `await tiu.set({ cab: 'both' });`,
    'packet 44': `await rbc.send({ NID_MESSAGE: 24, packets: [{ NID_PACKET: 44, Q_DIR: 2, NID_XUSER: 5, OTHER_DATA: '1' }] });`,
    'conversion model': `await lab.sendTrainData({ brakePercentage: 20 });`,
  };
  const tests = Object.entries(stimuli).map(
    ([title, stimulus]) => `test.fail('${title}', async ({ lab, rbc, tiu }) => {
      await lab.startIn({ level: 'L2', mode: 'FS' });
      ${stimulus}
      await expect(tiu).not.toCommand('lowerPantograph');
    });`,
  );
  const spec = [`import { expect, test } from 'playwright-etcs';`, ...tests].join('\n');
  const { runs, status } = await new Project({ 'a.spec.ts': spec }).run('a.spec.ts');

  expect(runs).toMatchObject(
    Object.keys(stimuli).map((title) => ({
      title,
      verdict: 'inconclusive',
      reason: expect.stringContaining(title) as string,
    })),
  );
  expect(status).toBe(1);
});
