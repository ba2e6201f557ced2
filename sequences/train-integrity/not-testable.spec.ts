import { test } from 'playwright-etcs';
import { requirements } from './support';

/** What a lab cannot show. The report's matrix lists each with its reason. */
const NOT_TESTABLE: [title: string, ids: string[], reason: string][] = [
  [
    'failure rates',
    ['TL_12', 'TL_15', 'TL_16', 'TL_17', 'TL_18', 'TL_20', 'TL_21', 'Train-1', 'TIM-6', 'TIM-9', 'TIM-10', 'TIM-11'],
    'A rate per hour is shown by a safety case and by field data, and not by a test.',
  ],
  ['the rear end runs the way that the train does', ['TL_11'], 'It is an assumption about the rolling stock.'],
  [
    'the override is a switch',
    ['TL_24'],
    'It is a matter of construction, shown by inspection. TL_23 tests its effect.',
  ],
  [
    'the driver is shown the status',
    ['TL_25'],
    'The supplier chooses a lamp or a display of its own, which no interface of Subset-094 carries.',
  ],
  [
    'the monitor itself',
    ['TIM-2', 'TIM-3', 'TIM-4', 'TIM-5', 'TIM-7', 'TIM-8', 'TIM-12'],
    'The lab plays the monitor. A real one needs real vehicles to be parted, and has no standard interface.',
  ],
  [
    'the clocks are synchronised',
    ['TIM-1', 'TIU-1'],
    "The protocol is the supplier's own. The lab's monitor and the unit share the lab's clock.",
  ],
  ['the maintenance interval', ['TIM-13'], 'Ten years of maintenance are shown by analysis.'],
  ['the interface is free to use', ['TIU-4'], 'It is a term of the contract.'],
];

for (const [title, ids, description] of NOT_TESTABLE) {
  test.skip(title, { tag: requirements(...ids), annotation: { type: 'not testable', description } }, () => {});
}
