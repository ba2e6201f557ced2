import { INTEGRITY_FAULTS } from '../integrity/faults';
import { ODOMETRY_FAULTS } from '../odometry/faults';
import type { Fault } from './fault';
import { INTERFACE_FAULTS } from './interfaces';
import { OPTION_FAULTS } from './options';
import { POSITION_FAULTS } from './position';
import { PRINCIPLE_FAULTS } from './principles';
import { PROCEDURE_FAULTS } from './procedures';
import { SUPERVISION_FAULTS } from './supervision';

const ALL = [
  ...POSITION_FAULTS,
  ...PRINCIPLE_FAULTS,
  ...SUPERVISION_FAULTS,
  ...PROCEDURE_FAULTS,
  ...INTERFACE_FAULTS,
  ...INTEGRITY_FAULTS,
  ...OPTION_FAULTS,
  ...ODOMETRY_FAULTS,
];

/** The departures from the SRS that the simulated on-board can be given, one at a time. */
export const FAULTS: readonly Pick<Fault, 'name' | 'clause' | 'description'>[] = ALL.map(
  ({ name, clause, description }) => ({ name, clause, description }),
);

/** Throws if there is no such fault, and names those that come nearest. */
export function findFault(name: string): Fault {
  const fault = ALL.find((each) => each.name === name);
  if (fault) return fault;
  const near = ALL.map((each) => ({ name: each.name, score: likeness(name.toLowerCase(), each.name) }))
    .filter(({ score }) => score > 0.3)
    .sort((a, b) => b.score - a.score)
    .slice(0, 3)
    .map((each) => each.name);
  const hint = near.length > 0 ? ` Did you mean ${near.join(', ')}?` : '';
  throw new Error(`The simulated on-board has no fault "${name}".${hint} \`etcs faults\` lists them all.`);
}

/** The share of pairs of neighbouring letters that two names have in common. */
function likeness(a: string, b: string): number {
  const pairs = (text: string): Set<string> => new Set([...text].slice(1).map((_, at) => text.slice(at, at + 2)));
  const [first, second] = [pairs(a), pairs(b)];
  return (2 * [...first].filter((pair) => second.has(pair)).length) / (first.size + second.size);
}
