import { refuse } from '../refusal';
import type { SourceStep } from '../sequence';
import type { Column, Vocabulary } from '../spellings';
import { portColumns, stateColumns } from '../states';
import { isCrossReference } from '../step-list';
import { decimalNumber, wholeNumber, withoutDash } from '../text';
import { entriesOf, type Entry } from './entries';
import type { Section } from './sections';

/** The row that says which test case the steps under it are from. */
export const ORIGIN = /^(?:feature|FT)\W*(\d+)\b.*?\b(?:test\s*case|TC)\W*(\d+)/is;
const STATES: Column[] = ['previousLevels', 'previousModes', 'nextLevels', 'nextModes'];
const NEEDED: Column[] = ['description', 'io', 'interface', 'comment', ...STATES];

export function stepsOf(sections: Section[], alsoNeeded: Column[], vocabulary: Vocabulary): SourceStep[] {
  const shape = { key: 'step' as const, needed: [...NEEDED, ...alsoNeeded], divider: ORIGIN };
  return sections
    .filter((section) => section.kind === 'steps')
    .flatMap((section) => entriesOf(section, shape, vocabulary))
    .filter((entry) => !isCrossReference(entry.cells.step ?? ''))
    .map(stepOf);
}

function stepOf({ cells, others, divider, place }: Entry): SourceStep {
  const number = wholeNumber(cells.step ?? '', 'the step number', place);
  if (!cells.description) refuse(place, `step ${number} has no description`, 'Fill the cell in');
  const distance = withoutDash(cells.distance ?? '').replace(/\s?m$/i, '');
  const origin = ORIGIN.exec(divider ?? '');
  return {
    number,
    text: cells.description,
    comment: withoutDash(cells.comment ?? ''),
    ...(others.length > 0 && { remark: others.join('\n') }),
    ...portColumns(cells.io ?? '', cells.interface ?? '', place),
    before: stateColumns(cells.previousLevels ?? '', cells.previousModes ?? '', place),
    after: stateColumns(cells.nextLevels ?? '', cells.nextModes ?? '', place),
    tables: [],
    ...(distance && { distance: decimalNumber(distance, 'the distance', place) }),
    ...(origin && { origin: { feature: Number(origin[1]), testCase: Number(origin[2]) } }),
    place,
  };
}
