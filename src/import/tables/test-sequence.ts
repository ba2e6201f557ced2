import path from 'node:path';
import type { TestSequence } from '../sequence';
import type { Vocabulary } from '../spellings';
import { StepList } from '../step-list';
import { decimalNumber, wholeNumber, withoutDash } from '../text';
import { interfacesOf, listedStatesOf } from './conditions';
import { entriesOf } from './entries';
import { attachMessages } from './messages';
import { textsOf } from './row';
import type { Section } from './sections';
import { stepsOf } from './steps';

/** The one test sequence of a Subset-076-6-3 document. */
export function testSequenceOf(file: string, sections: Section[], vocabulary: Vocabulary): TestSequence {
  const find = (kind: Section['kind']): Section | undefined => sections.find((section) => section.kind === kind);
  const place = find('steps')?.place ?? { file, at: 'start' };
  const steps = new StepList(stepsOf(sections, ['distance'], vocabulary), place);
  attachMessages(sections, steps, vocabulary);
  for (const section of sections.filter(({ kind }) => kind === 'dmiEvents')) attachEvents(section, steps, vocabulary);

  const front = find('front')?.rows.flatMap(textsOf).join(' ');
  return {
    kind: 'test-sequence',
    name: /Subset-076-6-3[-_]\w+/i.exec(front ?? '')?.[0] ?? path.parse(file).name,
    steps: steps.steps,
    start: {
      states: listedStatesOf(find('startStates'), vocabulary),
      interfaces: interfacesOf(find('startInterfaces'), vocabulary),
    },
    place,
  };
}

/** Several events of one step are joined, in their order. */
function attachEvents(section: Section, steps: StepList, vocabulary: Vocabulary): void {
  if (section.rows.every((row) => row.prose)) return;
  for (const { cells, place } of entriesOf(section, { key: 'step', needed: ['data'] }, vocabulary)) {
    const step = steps.get(wholeNumber(cells.step ?? '', 'the step number', place), place);
    const join = (earlier = '', text = ''): string =>
      [earlier, withoutDash(text).replaceAll('\n', ' ')].filter(Boolean).join('; ');
    const delay = withoutDash(cells.delay ?? '').replace(/\s?s$/, '');
    step.dmiEvent = {
      ...(delay && { delay: decimalNumber(delay, 'the delay', place) }),
      ...step.dmiEvent,
      name: join(step.dmiEvent?.name, cells.name ?? cells.description),
      data: join(step.dmiEvent?.data, cells.data),
    };
  }
}
