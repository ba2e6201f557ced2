import { z } from 'zod';
import { LEVELS, MODES } from '../language/states';
import { siteSchema } from '../site/schema';
import { commandSchema, reportSchema, stretchSchema } from '../site/traffic-schema';
import { ANNOUNCEMENTS, INVARIANTS, type Invariant } from './railway';

const { number, string, boolean, array, object, strictObject, literal } = z;
const train = z.int().nonnegative();
const between = z.tuple([number(), number()]);
const operation = { level: z.enum(LEVELS).optional(), mode: z.enum(MODES).optional() };

const trueTrain = object({
  train,
  part: number().optional(),
  heading: z.enum(['up', 'down']),
  tracks: array(string()),
  front: number(),
  rear: number(),
  speed: number(),
  ...operation,
});

export const railwayEventSchema = z.discriminatedUnion('type', [
  object({ type: literal('consist'), length: number(), rear: number().optional() }),
  object({
    type: literal('site'),
    site: siteSchema,
    subject: object({ testCase: string(), items: array(string()) }).optional(),
  }),
  object({ type: literal('trains'), trains: array(trueTrain) }),
  object({ type: literal('incident'), train, text: string() }),
  object({ type: literal('command'), command: commandSchema }),
  object({ type: literal('report'), report: reportSchema }),
  object({
    type: literal('radio'),
    io: z.enum(['I', 'O']),
    train,
    rbc: number(),
    primitive: string(),
    hex: z.hex().optional(),
    lost: literal(true).optional(),
  }),
]);

const claim = z.discriminatedUnion('is', [
  strictObject({
    is: literal('status'),
    stretch: stretchSchema,
    status: z.enum(['occupied', 'unknown', 'reserved', 'clear', 'unreserved']),
    rbc: string().optional(),
  }),
  strictObject({ is: literal('points'), id: string(), position: z.enum(['normal', 'reverse']) }),
  strictObject({
    is: literal('authority'),
    train,
    end: between.optional(),
    onSight: z.union([literal(false), strictObject({ start: between, end: between })]).optional(),
    shown: literal(true).optional(),
  }),
  strictObject({
    is: literal('announced'),
    train,
    what: z.enum(ANNOUNCEMENTS),
    start: between,
    end: between.optional(),
    limit: between.optional(),
    speed: number().optional(),
  }),
  strictObject({ is: literal('session'), train, rbc: string() }),
  strictObject({ is: literal('question'), train, what: z.enum(['unknown area', 'integrity lost']) }),
  strictObject({
    is: literal('train'),
    train,
    ...operation,
    front: between.optional(),
    standing: boolean().optional(),
  }),
]);

export const railwayObservableSchemas = [
  strictObject({ kind: literal('railway'), claim, item: string().optional() }),
  strictObject({ kind: literal('invariant'), name: z.enum(Object.keys(INVARIANTS) as Invariant[]) }),
] as const;
