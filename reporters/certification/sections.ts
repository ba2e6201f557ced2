import type { Block, ReportDocument } from '../document/blocks';
import { calibration, itemAndFacility, method, sources } from './facility';
import { front, identityOf, titleOf } from './front';
import { attempts, bySequence, byTestCase, findings, matrix, notRun } from './results';
import { sheets } from './sheets';
import { hasSites, siteCoverage } from './site-coverage';
import { statement } from './statement';
import type { Subject } from './subject';

interface Section {
  title: string;
  blocks: (subject: Subject) => Iterable<Block>;
  /** The default is always. */
  applies?: (subject: Subject) => boolean;
}

const SECTIONS: readonly Section[] = [
  { title: 'Item and test facility', blocks: itemAndFacility },
  { title: 'Method and decision rule', blocks: method },
  { title: 'Calibration and timing', blocks: calibration },
  { title: 'Results by test case', blocks: byTestCase },
  { title: 'Results by sequence', blocks: bySequence },
  { title: 'Steps failed, not judged or reviewed', blocks: findings },
  { title: 'Sequences that did not run', blocks: notRun },
  { title: 'Coverage of the site data', blocks: siteCoverage, applies: hasSites },
  { title: 'Requirements matrix', blocks: matrix },
  { title: 'Statement and authorisation', blocks: statement },
  { title: 'All attempts', blocks: attempts },
  { title: 'Sources', blocks: sources },
  { title: 'Run sheets', blocks: sheets, applies: ({ withSheet }) => withSheet.size > 0 },
];

export function documentOf(subject: Subject): ReportDocument {
  const sections = SECTIONS.filter(({ applies }) => applies?.(subject) ?? true).map(({ title, blocks }, index) => ({
    text: `${index + 1}  ${title}`,
    id: `section-${index + 1}`,
    blocks,
  }));
  const contents = sections.map(({ text, id }) => ({ text, link: id }));
  const third = Math.ceil(contents.length / 3);
  return {
    title: titleOf(subject),
    identity: identityOf(subject),
    date: subject.date,
    *blocks() {
      yield* front(subject);
      const columns = [0, 1, 2].map((column) => contents.slice(column * third, (column + 1) * third));
      yield { kind: 'table', columns: columns.map(() => ['', 1]), rows: [columns] };
      for (const [index, { text, id, blocks }] of sections.entries()) {
        yield { kind: 'heading', level: 2, text, id, newPage: index === 0 || blocks === sheets };
        yield* blocks(subject);
      }
    },
  };
}
