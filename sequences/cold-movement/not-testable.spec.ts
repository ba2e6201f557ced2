import { test } from 'playwright-etcs';
import { requirements } from './support';

/** What a lab cannot show. The report's matrix lists each with its reason. */
const NOT_TESTABLE: [title: string, ids: number[], reason: string][] = [
  ['failure rates', [6, 8], 'A rate per hour is shown by a safety case and by field data, and not by a test.'],
  ['the supplier specifies the interface', [9], 'It is a document, shown by review.'],
  ['the interface is free to use', [10], 'It is a term of the contract.'],
  ['the maintenance interval', [12], 'Ten years of maintenance are shown by analysis.'],
];

for (const [title, ids, description] of NOT_TESTABLE) {
  test.skip(title, { tag: requirements(...ids), annotation: { type: 'not testable', description } }, () => {});
}
