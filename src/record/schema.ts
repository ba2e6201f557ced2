import { z } from 'zod';
import { DMI_WINDOWS } from '../language/dmi';
import { STM_FUNCTIONS } from '../language/signals';
import { LEVELS, MODES, RECORDER_VERSIONS, SYSTEM_VERSIONS } from '../language/states';
import { railwayEventSchema } from './railway-schema';

export const id = z.int().nonnegative();
export const level = z.enum(LEVELS);
export const mode = z.enum(MODES);
export const PRIMITIVES_FROM_UNIT = [
  'SA-CONNECT.Request',
  'SA-DATA.Request',
  'SA-DISCONNECT.Request',
  'SA-REGISTRATION.Request',
] as const;

const { number, string, boolean, array, object, literal } = z;
const interfaces = array(z.enum(['JRU', 'DMI', 'TIU', 'RTM', 'STM', 'FFFIS', 'CMD']));
const hex = string().regex(/^[0-9a-fA-F]*$/, 'expected hexadecimal digits');
const io = z.enum(['I', 'O']);
const shown = number().nullable();

export const timingSchema = object({
  name: string(),
  unit: z.enum(['ms', 'm']),
  samples: number(),
  p99: number(),
  worst: number(),
  limit: number(),
});

export const runSchema = object({
  title: string(),
  source: string(),
  feature: number().optional(),
  testCase: number().optional(),
  level: level.optional(),
  mode: mode.optional(),
  requirements: array(string()),
  bench: object({
    name: string(),
    unit: object({
      name: string(),
      softwareVersion: string(),
      simulated: boolean(),
      systemVersion: z.enum(SYSTEM_VERSIONS),
      recorderVersion: z.enum(RECORDER_VERSIONS),
      engineId: number(),
      antennaOffset: number(),
      odometerAccuracy: object({ fixed: number(), proportional: number() }),
      fitted: object({ euroloop: boolean(), radioInfill: boolean(), stms: array(number()) }).optional(),
    }),
    observes: interfaces,
    device: z.enum(['odometer', 'detector']).optional(),
    odometryError: number(),
    fault: string().optional(),
    link: object({
      clock: z.enum(['real-time', 'lock-step']),
      drivers: z.record(string(), string()),
      uncarried: array(number()),
      dmi: z.record(string(), z.union([literal('any'), array(z.union([string(), number()]))])).optional(),
    }).optional(),
  }),
  seed: number(),
  toolVersion: string(),
  skipped: string().optional(),
  timing: array(timingSchema).optional(),
});

export const stepSchema = object({ id, number: number().optional(), title: string(), setup: boolean().optional() });

export const remarkSchema = object({
  step: id,
  kind: z.enum([
    'not-judged',
    'not-applicable',
    'not-run',
    'defect',
    'comment',
    'correction',
    'test-case',
    'requirement',
  ]),
  text: string(),
});

export const stimulusSchema = object({
  id,
  step: id,
  // prettier-ignore
  kind: z.enum(['balise', 'loop', 'stm', 'radio', 'emergency-radio', 'driver', 'tiu', 'desk', 'motion', 'power', 'train-data', 'time']),
  description: string(),
  optional: boolean().optional(),
});

export const displaySchema = object({
  window: z.enum(DMI_WINDOWS).nullable(),
  buttons: array(string()),
  symbols: array(string()),
  acknowledgement: string().nullable(),
  statusMessages: array(string()),
  plainTexts: array(string()),
  fixedTexts: array(number()),
  speed: shown,
  permittedSpeed: shown,
  interventionSpeed: shown,
  targetSpeed: shown,
  targetDistance: shown,
  releaseSpeed: shown,
  lowestSupervisedSpeed: shown,
  timeToIndication: shown,
  monitoring: string().nullable(),
  status: string().nullable(),
  plannedSpeeds: array(number()),
  plannedGradients: array(number()),
  plannedOrders: array(string()),
  geographicalPosition: shown,
});

const entry = object({ time: number(), location: number(), module: string() });

export const entrySchema = z.discriminatedUnion('kind', [
  entry.extend({ kind: literal('adaptor'), io, port: string(), hex }),
  entry.extend({ kind: literal('telegram'), hex, balise: number() }),
  entry.extend({
    kind: literal('radio'),
    io,
    primitive: string(),
    peer: number(),
    hex: hex.optional(),
    version: z.enum(SYSTEM_VERSIONS),
  }),
  entry.extend({ kind: literal('loop'), on: boolean(), hex, spreadingCode: id, extent: z.tuple([number(), number()]) }),
  entry.extend({
    kind: literal('stm'),
    io,
    event: z.enum(['connect', 'data', 'disconnect']),
    stm: id,
    function: z.enum(STM_FUNCTIONS),
    hex: hex.optional(),
    final: literal(true).optional(),
  }),
  entry.extend({ kind: literal('fffis'), io, hex: hex.optional(), damage: string().optional() }),
  entry.extend({ kind: literal('driver'), input: object({ action: string() }) }),
  entry.extend({ kind: literal('display'), changes: displaySchema.partial() }),
  entry.extend({
    kind: literal('observation'),
    expectation: id,
    window: z.tuple([number(), number()]),
    seen: boolean().nullable(),
    operator: string(),
  }),
  entry.extend({ kind: literal('motion'), speed: number(), acceleration: number(), pipePressure: number() }),
  entry.extend({ kind: literal('odometry'), distance: number() }),
  entry.extend({ kind: literal('alive'), interfaces, since: number().optional() }),
  entry.extend({
    kind: literal('unwatched'),
    interfaces: array(string()),
    quietMs: number().optional(),
    quietCalls: boolean().optional(),
  }),
  entry.extend({ kind: literal('power'), on: boolean() }),
  entry.extend({ kind: literal('stimulus'), stimulus: id, edge: z.enum(['begun', 'applied']) }),
  entry.extend({ kind: literal('railway'), event: railwayEventSchema }),
  entry.extend({ kind: literal('status'), text: string() }),
  entry.extend({
    kind: literal('halt'),
    cause: z.enum(['error', 'blocked', 'aborted']),
    reason: string(),
    step: id.optional(),
  }),
]);

/** The first thing wrong with a value, if any. */
export function faultOf(schema: z.ZodType, value: unknown): string | undefined {
  // Parsing copies the value, which only a fault is worth.
  if (z.validate(quickest(schema), value)) return undefined;
  const issue = schema.safeParse(value).error?.issues[0];
  return issue && [issue.path.join('.'), issue.message].filter(Boolean).join(': ');
}

/** Compiling a schema pays after about this many values, which a single short test never has. */
const USES_BEFORE_COMPILING = 200;
const forms = new WeakMap<z.ZodType, { uses: number; schema: z.ZodType }>();

function quickest(schema: z.ZodType): z.ZodType {
  let form = forms.get(schema);
  if (!form) forms.set(schema, (form = { uses: 0, schema }));
  if (++form.uses === USES_BEFORE_COMPILING) form.schema = z.compile(schema);
  return form.schema;
}
