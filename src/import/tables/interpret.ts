import { refuseFile } from '../refusal';
import type { Sequence } from '../sequence';
import { addSpelling, type Vocabulary } from '../spellings';
import type { Row } from './row';
import { sectionsOf } from './sections';
import { testCasesOf } from './test-cases';
import { testSequenceOf } from './test-sequence';

/** What the rows of a document say, whatever form they were taken from. */
export function interpret(file: string, rows: Row[], vocabulary: Vocabulary): Sequence[] {
  const sections = sectionsOf(file, rows, vocabulary);
  const kinds = new Set(sections.map(({ kind }) => kind));
  if (kinds.has('identification') || kinds.has('testCase')) return testCasesOf(sections, vocabulary);
  if (kinds.has('steps')) return [testSequenceOf(file, sections, vocabulary)];
  refuseFile(
    file,
    'it has neither an IDENTIFICATION table nor a table with the columns "Step" and "Description of Events"',
    `Give a whole Subset-076 test case or test sequence. ${addSpelling('headers or captions')}`,
  );
}
