import { STANDARD_RULES, type Rules } from './rules';

const ALL: { name: string; description: string; rules: Partial<Rules> }[] = [
  {
    name: 'authority-past-train-ahead',
    description: 'An authority ends 60 m beyond the confirmed rear end of the train ahead.',
    rules: { obstructionAt: ({ start }) => start + 60 },
  },
  {
    name: 'full-supervision-into-unknown',
    description: 'An authority over an unknown area has no On Sight profile.',
    rules: { unknownIsOnSight: false },
  },
  {
    name: 'exclusion-ignores-train-length',
    description: 'An authority may end just beyond an exclusion area or a radio hole.',
    rules: { roomFor: () => 0 },
  },
  {
    name: 'rear-end-without-integrity',
    description: 'With no confirmation, the rear end follows the front end at the train length.',
    rules: { unconfirmedRear: (_confirmed, fromLength) => fromLength },
  },
  {
    name: 'handover-ends-at-front',
    description: 'The session is ended when the front end has crossed the handover border.',
    rules: { leavingEnd: (_rear, front) => front },
  },
  {
    name: 'reversing-area-left-by-front',
    description: 'A reversing area is given up when the front end has left it.',
    rules: { passingEnd: (_rear, front) => front },
  },
];

/** The faults that the simulated trackside can be given, one at a time. */
export const TRACKSIDE_FAULTS = ALL.map(({ name, description }) => ({ name, description }));

/** Throws if there is no such fault. */
export function rulesWith(name: string | undefined): Rules {
  const fault = ALL.find((each) => each.name === name);
  if (name === undefined || fault) return { ...STANDARD_RULES, ...fault?.rules };
  throw new RangeError(
    `The simulated trackside has no fault "${name}". It has ${ALL.map((it) => it.name).join(', ')}.`,
  );
}
