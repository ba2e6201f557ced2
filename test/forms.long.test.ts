import { expect, test } from 'vitest';
import { Project } from './support/project';
import { describeShared, shared } from './support/shared';

describeShared('feature 3060400', () => {
  async function verdictsOf(ending: string) {
    const { runs } = await new Project().run(shared(`subset-076/test-cases/Subset-076-5-2-3060400_v320.${ending}`));
    return runs
      .map(({ title, verdict, steps }) => ({ title, verdict, steps: steps.map((step) => [step.number, step.verdict]) }))
      .sort((a, b) => a.title.localeCompare(b.title));
  }

  test('has the same verdicts, step by step, in its four forms', async () => {
    const fromText = await verdictsOf('txt');
    expect(fromText).toHaveLength(74);
    expect(new Set(fromText.map(({ verdict }) => verdict))).toEqual(new Set(['passed', 'skipped']));
    for (const ending of ['docx', 'doc', 'pdf']) expect(await verdictsOf(ending), ending).toEqual(fromText);
  });
});
