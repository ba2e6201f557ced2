import { z } from 'zod';
import type { TrafficCommand, TrafficReport } from '../language/traffic';

const { number, string, boolean, array, strictObject, literal } = z;
const train = z.int().nonnegative();
const heading = z.enum(['up', 'down']);
const position = z.enum(['normal', 'reverse']);
const what = z.enum(['unknown area', 'integrity lost']);
const place = strictObject({ track: string(), at: number() });

export const stretchSchema = strictObject({ track: string(), from: number(), to: number() }).refine(
  ({ from, to }) => from < to,
  '"from" must be below "to"',
);

export const commandSchema: z.ZodType<TrafficCommand> = z.discriminatedUnion('type', [
  strictObject({
    type: literal('route'),
    train,
    heading,
    tracks: array(string()).min(1),
    to: number(),
    reversingArea: string().optional(),
  }),
  strictObject({ type: literal('move points'), id: string(), position }),
  strictObject({ type: literal('set unknown'), stretch: stretchSchema, sweepable: boolean() }),
  strictObject({ type: literal('set clear'), stretch: stretchSchema }),
  strictObject({ type: literal('locate'), train, front: place, heading }),
  strictObject({ type: literal('confirm'), train, what }),
  strictObject({ type: literal(['radio hole', 'shunting area']), id: string(), active: boolean() }),
  strictObject({ type: literal('detection'), id: string(), occupied: boolean() }),
]);

export const reportSchema = z.discriminatedUnion('type', [
  strictObject({
    type: literal('area'),
    rbc: string(),
    id: string(),
    status: z.enum(['occupied', 'unknown', 'reserved']),
    train: train.optional(),
    stretches: array(stretchSchema),
  }),
  strictObject({ type: literal('points'), id: string(), position }),
  strictObject({ type: literal('location'), train, rear: number(), front: number() }),
  strictObject({ type: literal('authority'), train, end: place }),
  strictObject({ type: literal('question'), train, what }),
  strictObject({ type: literal('refusal'), command: string(), reason: string() }),
]) as z.ZodType<TrafficReport>;
