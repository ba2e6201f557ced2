import type { Meaning, Reactions } from '../meaning';
import { negate, type Clause } from './clause';
import { either, listOf, map, maybe, Refusal, type Parser } from './parsing/parser';
import { phrase, words } from './parsing/phrase';
import { integer, lexeme } from './parsing/terms';
import { excerpt } from './parsing/text';
import { proseReaction } from './prose/reactions';
import { proseStimulus } from './prose/stimuli';
import { displaySentence } from './sentences/displays';
import { driverSentence } from './sentences/driver';
import { messageSentence } from './sentences/messages';
import { motionSentence } from './sentences/motion';
import { recordSentence } from './sentences/records';
import { simulationSentence } from './sentences/simulation';
import { trainInterfaceSentence } from './sentences/train-interface';

const controlled = either(
  messageSentence,
  recordSentence,
  displaySentence,
  driverSentence,
  motionSentence,
  trainInterfaceSentence,
  simulationSentence,
);

function clausesOf(sentence: Parser<Clause>): Parser<Clause[]> {
  const denied = phrase`NOT ${sentence}`(negate);
  const joint = words('[.|:|,|;] [and]');
  const allDenied = (clauses: Clause[]): Clause[] | Refusal =>
    clauses.every(({ negated }) => negated) ? clauses : new Refusal('it is ambiguous how far the NOT reaches');
  return either(
    listOf(sentence, joint, either(sentence, denied)),
    map(listOf(denied, joint, either(sentence, denied)), allDenied),
  );
}

/** A step's placeholders and relations are those of its first clause. A later one that has any cannot be judged. */
const leftOpen = ({ placeholders = [], relations = [] }: Clause): string[] => [
  ...placeholders.map(({ variable, symbol }) => `whether ${variable} is ${excerpt(symbol)}`),
  ...relations.map(({ left, relation, right }) => `whether ${left} ${relation} ${right}`),
];

function reactionsOf(clauses: Clause[]): Reactions {
  const unseen = [
    ...new Set([...clauses.flatMap(({ unobservable }) => unobservable ?? []), ...clauses.slice(1).flatMap(leftOpen)]),
  ];
  return {
    outputs: clauses.flatMap(({ outputs }) => outputs ?? []),
    ...(unseen.length > 0 && { unobservable: unseen.join('; ') }),
    ...(clauses.some(({ checkInComment }) => checkInComment) && { checkInComment: true }),
  };
}

/** The clauses of one step as its meaning: inputs in turn, then what is expected. */
export function meaningOf(clauses: Clause[]): Meaning | Refusal {
  const [input, ...followedBy] = clauses.flatMap(({ inputs }) => inputs ?? []);
  const firstOutput = clauses.findIndex(({ inputs }) => !inputs);
  if (firstOutput >= 0 && clauses.slice(firstOutput).some(({ inputs }) => inputs)) {
    return new Refusal('an input follows an output within one step');
  }
  if (followedBy.length > 0 && clauses.slice(1).some((clause) => clause.inputs && leftOpen(clause).length > 0)) {
    return new Refusal('only the first input of a step may leave values open');
  }
  const { interface: on = '', placeholders = [], relations = [] } = clauses[0] ?? {};
  const common = { interface: on, placeholders, ...(relations.length > 0 && { relations }) };
  if (!input) return { io: 'O', ...common, negated: clauses.every(({ negated }) => negated), ...reactionsOf(clauses) };
  return {
    io: 'I',
    ...common,
    input,
    ...(followedBy.length > 0 && { followedBy }),
    ...(firstOutput >= 0 && reactionsOf(clauses)),
  };
}

/** The title of a called test case may hold quotes of its own. */
const title = lexeme(/"(?:[^"]|(?<=[ (])"[^" ][^"]*")*"/y);

const call = phrase`use [_] (FT|F) [#] ${integer} (.|TC|test case) ${integer} [:] ${maybe(title)}`(
  (feature, testCase, quoted): Meaning => ({
    io: 'use',
    interface: '-',
    placeholders: [],
    feature,
    testCase,
    ...(quoted && { title: quoted.slice(1, -1) }),
  }),
);

export const anyClauses = clausesOf(either(controlled, proseStimulus, proseReaction));

/** A description in the wording of Baselines 3 and 4. */
export const controlledDescription: Parser<Meaning> = either(call, map(clausesOf(controlled), meaningOf));

/** A description in that wording or in the prose of Baseline 2. */
export const description: Parser<Meaning> = either(call, map(anyClauses, meaningOf));
