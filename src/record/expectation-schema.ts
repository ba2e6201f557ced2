import { z } from 'zod';
import { DMI_MENUS, DMI_WINDOWS } from '../language/dmi';
import { STM_FUNCTIONS } from '../language/signals';
import { ODOMETRY_CHECKS, TIU_COMMANDS } from './expectation';
import { railwayObservableSchemas } from './railway-schema';
import { id, level, mode, PRIMITIVES_FROM_UNIT } from './schema';

// Every object is strict and every name is checked: a misspelt one would be a check that is never made.
const { number, string, boolean, array, strictObject, literal, union } = z;

const condition: z.ZodType = z.lazy(() =>
  union(
    [
      number(),
      string(),
      strictObject({ oneOf: array(condition).min(1) }),
      strictObject({ allOf: array(condition).min(1) }),
      strictObject({ not: condition }),
      strictObject({ min: number().optional(), max: number().optional() }).refine(
        ({ min = -Infinity, max = Infinity }) => min <= max,
        'min is above max',
      ),
      strictObject({ bit: z.int().positive(), is: literal([0, 1]) }),
      strictObject({ mask: string().regex(/^[01x]+$/i, 'a mask has the digits 0, 1 and x') }),
      strictObject({
        relation: z.enum(['<', '>', '=', '<>']),
        to: union([literal('before'), strictObject({ match: id })]),
      }),
    ],
    'expected a finite number, a text, or one of oneOf, allOf, not, min/max, bit/is, mask and relation/to',
  ),
);

const conditions = z.record(string(), condition);
const content = { fields: conditions.optional(), packets: array(conditions).optional() };
const choice = (one: z.ZodType): z.ZodType => union([one, array(one).min(1)]);
const symbol = choice(string().regex(/^((LE|MO|ST|TC|DR|LX|LS|PL|ATO|SM)\d\d|BTMA)$/, 'expected an id such as MO04'));
const button = z.enum([...Object.values(DMI_MENUS).flat(), 'Close']);

const pattern = strictObject({
  mode: choice(mode),
  level: choice(level),
  symbol,
  window: choice(z.enum(DMI_WINDOWS)),
  button,
  disabledButton: button,
  acknowledgement: choice(union([mode, level, z.enum(['brake', 'plain text', 'fixed text', 'system status'])])),
  statusMessage: choice(string()),
  plainText: union([string(), literal(true)]),
  fixedText: union([number(), literal(true)]),
  speed: condition,
  permittedSpeed: condition,
  interventionSpeed: condition,
  targetSpeed: condition,
  targetDistance: condition,
  releaseSpeed: condition,
  lowestSupervisedSpeed: condition,
  timeToIndication: condition,
  monitoring: choice(z.enum(['CSM', 'TSM', 'RSM'])),
  status: choice(z.enum(['normal', 'indication', 'overspeed', 'warning', 'intervention'])),
  plannedSpeed: condition,
  plannedGradient: condition,
  plannedOrder: symbol,
  geographicalPosition: condition,
}).partial();

const observable = z.discriminatedUnion('kind', [
  strictObject({
    kind: literal('jru'),
    message: union([id, literal('any')]),
    fields: conditions.optional(),
    carries: strictObject(content).optional(),
  }),
  strictObject({ kind: literal('radio'), primitive: z.enum(PRIMITIVES_FROM_UNIT), peer: id.optional(), ...content }),
  strictObject({ kind: literal('stm'), stm: id, function: z.enum(STM_FUNCTIONS), packet: conditions.optional() }),
  strictObject({ kind: literal('tiu-message'), message: id, fields: conditions.optional() }),
  strictObject({ kind: literal('fffis'), packet: id, fields: conditions.optional() }),
  strictObject({ kind: literal('cmd'), fields: conditions }),
  strictObject({
    kind: literal('odometry'),
    check: z.enum(ODOMETRY_CHECKS),
    limit: strictObject({ fixed: number().min(0), proportional: number().min(0) }).optional(),
  }),
  ...railwayObservableSchemas,
  strictObject({ kind: literal('dmi'), shows: pattern }),
  strictObject({ kind: literal('tiu'), command: z.enum(TIU_COMMANDS) }),
  strictObject({
    kind: literal('state'),
    levels: array(level).min(1).optional(),
    modes: array(mode).min(1).optional(),
  }),
  strictObject({ kind: literal(['connection', 'session']), peer: id.optional() }),
]);

const plus = union([number(), literal('response')]).optional();
const moment = union(
  [
    strictObject({ plus, time: number() }),
    strictObject({ plus, stimulus: id, edge: z.enum(['begun', 'applied']) }),
    strictObject({ plus, location: number(), since: number() }),
    strictObject({ plus, match: id }),
  ],
  'expected a finite time or location, a stimulus or a match',
);

export const expectationSchema = strictObject({
  id,
  step: id,
  observable,
  negated: boolean().optional(),
  holds: z.enum(['reached', 'begins', 'sometime', 'throughout', 'at-start', 'at-end']).optional(),
  window: strictObject({ from: moment, to: moment }),
  after: array(id).optional(),
  optional: boolean().optional(),
});
