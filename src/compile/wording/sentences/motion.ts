import type { Input } from '../../meaning';
import { applies, type Clause } from '../clause';
import { either, map, maybe, Refusal, type Parser } from '../parsing/parser';
import { phrase, table } from '../parsing/phrase';
import { decimal, lexeme, name } from '../parsing/terms';
import { excerpt } from '../parsing/text';
import { variableNamed } from '../vocabulary';

type RelativeSpeed = Extract<Input, { kind: 'relative-speed' }>;
type Limit = Pick<RelativeSpeed, 'limit' | 'margin' | 'offset'>;

export const trainPoint = name(
  'point of the train',
  phrase`${table({
    estimated: 'estimated',
    'virtual (max|maximum) safe': 'virtual max safe',
    '(max|maximum) safe': 'max safe',
    '(min|minimum) safe': 'min safe',
  })} ${table({ 'front end': 'front end', 'rear end': 'rear end', 'antenna [position]': 'antenna' })}`(
    (a, b) => `${a} ${b}`,
  ),
);

/** The supervision limits of SRS 3.13.9. */
export const supervisionLimit = table({
  'V_PERM | V_P | V_PERMITTED | permitted [speed]': 'permitted',
  'V_MRSP | MRSP': 'MRSP',
  'V_WARNING | V_W | warning [speed]': 'warning',
  'V_SBI | SBI | service brake intervention': 'SBI',
  'V_EBI | EBI | emergency brake intervention': 'EBI',
});

/** A variable, or a symbol of the test case for a speed: V_STEP, V1. */
const namedSpeed = map(lexeme(/V(?:_[A-Z_]+\d*|\d+)/iy), (text) => {
  const known = /^V(_STEP\d*|_DP|_OL|_?\d+)$/i.test(text) ? text.toUpperCase() : variableNamed(text)?.name;
  return known ?? new Refusal(`${excerpt(text)} is not a known speed`);
});

const speedName = either(supervisionLimit, table({ TSR: 'V_TSR' }), namedSpeed);
const marginName = table({ warning: 'warning', SBI: 'SBI', EBI: 'EBI' } as const);
const margin = phrase`+ dv [_] ${marginName} ${maybe(phrase`\( ${speedName} \)`((of) => of))}`((kind, of) => ({
  kind,
  of,
}));
const offset = phrase`${table({ '+': 1, '-': -1 })} ${decimal} [km / h]`((sign, value) => sign * value);

const sum = either<Limit>(
  phrase`${speedName} ${maybe(margin)} ${maybe(offset)}`((limit, plus, more) => {
    if (plus?.of && plus.of !== limit)
      return new Refusal(`the margin is that of ${plus.of}, but the speed is ${limit}`);
    return { limit, ...(plus && { margin: plus.kind }), ...(more !== undefined && { offset: more }) };
  }),
  phrase`${decimal} [km / h]`((value) => ({ limit: 'zero', offset: value })),
);

const relation = table({ '< <': '<<', '> >': '>>', '< =': '<=', '> =': '>=', '<': '<', '>': '>', '=': '=' } as const);

const comparison = either(
  phrase`${relation} < ${sum} >`((how, limit) => ({ relation: how, ...limit })),
  phrase`${relation} ${sum}`((how, limit) => ({ relation: how, ...limit })),
);

/** The speed in brackets, in km/h. */
const speed = phrase`\( V_TRAIN ${comparison} \)`((given): Input => {
  if (given.limit !== 'zero') return { kind: 'relative-speed', ...given };
  if (given.relation === '=') return given.offset ? { kind: 'move', speed: given.offset } : { kind: 'standstill' };
  return given.relation === '>' && given.offset === 0 ? { kind: 'move' } : { kind: 'relative-speed', ...given };
});

export const reverse = table({
  '[in [the]] (forward|forwards) [direction]': false,
  '[in [the]] (backward|backwards|reverse) [direction]': true,
});

const MOVES = 'is moving | moves | (starts|begins) (moving|to move)';

/** How the train moves. */
export const motionSentence: Parser<Clause> = map(
  either<Input>(
    phrase`[the] train ${MOVES} ${maybe(reverse)} ${maybe(speed)}`((backwards, input = { kind: 'move' }) => {
      if (backwards === undefined) return input;
      return input.kind === 'move' ? { ...input, reverse: backwards } : undefined;
    }),
    phrase`[the] train speed (increases|decreases|changes|is (increased|decreased|reduced)) ${speed}`((input) => input),
    phrase`[the] train ((reaches|is at|comes to [a]) standstill|stops) [\( V_TRAIN = 0 \)]`(() => ({
      kind: 'standstill',
    })),
    phrase`[the] train (reaches|passes) a location with its ${trainPoint}`((point) => ({ kind: 'reach', point })),
    table<Input>({
      '[the] train (reverses|changes) [its] [running|movement] direction': { kind: 'move', turn: true },
      '[the] [train] [running|movement] direction is reversed': { kind: 'move', turn: true },
    }),
  ),
  (input) => applies('ODO', input),
);
