import { test } from 'playwright-etcs';
import { clauses } from './support';

/** What a lab cannot show. The report's matrix lists each with its reason. */
const NOT_TESTABLE: [title: string, id: string, reason: string][] = [
  ['reliability and safety', '2-RAMS', 'Chapter 2 leaves them to other documents, and a safety case shows them.'],
  ['the safety layer', '4-STM', 'It is that of the FFFIS for External STM 3.0.1, which is not at hand.'],
  ['the connector and the RS 485 line', '6', 'Electrical properties need measuring instruments.'],
];

for (const [title, id, description] of NOT_TESTABLE) {
  test.skip(title, { tag: clauses(id), annotation: { type: 'not testable', description } }, () => {});
}
