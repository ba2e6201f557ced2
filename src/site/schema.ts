import { z } from 'zod';
import type { Site } from '../language/site';

const { string, boolean, array, strictObject } = z;
const id = string().min(1);
const metres = z.int('give whole metres');
const seconds = z.number().positive();
const speed = z.int().min(5).max(600).multipleOf(5, 'give km/h in steps of 5');
const heading = z.enum(['up', 'down']);
const place = { track: id, at: metres };
const stretch = { track: id, from: metres, to: metres };
const area = { id, ...stretch };
const groupId = z.int().min(0).max(16382);
const optionalList = <T extends z.ZodType>(item: T): z.ZodDefault<z.ZodArray<T>> => array(item).default([]);

export const siteSchema = strictObject({
  format: z.literal(1, 'this release reads format 1'),
  name: id,
  country: z.int().min(0).max(1023),
  rbcs: array(strictObject({ id, number: groupId, phone: string().regex(/^\d{1,16}$/, 'give 1 to 16 digits') })).min(1),
  tracks: array(strictObject({ id, from: metres, to: metres, speed })).min(1),
  points: optionalList(
    strictObject({
      id,
      at: metres,
      toe: id,
      normal: id,
      reverse: id,
      foulingPoint: metres,
      releasePoints: strictObject({ toe: metres, normal: metres, reverse: metres }),
    }),
  ),
  baliseGroups: array(strictObject({ id: groupId, ...place, accuracy: z.int().min(0).max(63).default(2) })).min(1),
  detectionSections: optionalList(strictObject({ id, stretches: array(strictObject(stretch)).min(1) })),
  radioHoles: optionalList(
    strictObject({ ...area, kind: z.enum(['static', 'dynamic']), transitTime: seconds.optional() }),
  ),
  shuntingAreas: optionalList(strictObject({ ...area, kind: z.enum(['permanent', 'temporary']) })),
  reversingAreas: optionalList(strictObject({ ...area, heading, distance: metres.positive().max(32000), speed })),
  exclusionAreas: optionalList(strictObject(area)),
  levelBorders: optionalList(
    strictObject({
      id,
      ...place,
      level3: z.enum(['below', 'above']),
      outside: z.enum(['L0', 'L1', 'L2', 'LNTC']),
      ntc: z.int().min(0).max(255).optional(),
      callGroup: groupId,
    }),
  ),
  handoverBorders: optionalList(strictObject({ id, ...place, below: id, above: id })),
  routes: optionalList(strictObject({ id, heading, tracks: array(id).min(1) })),
  startPlaces: optionalList(strictObject({ id, ...place, heading })),
  timers: strictObject({
    session: seconds,
    mute: seconds.optional(),
    detectionLatency: seconds.optional(),
    integrity: seconds,
  }),
  options: strictObject({
    reportPeriod: z.int().min(1).max(254),
    longestAuthority: metres.min(500).max(25000),
    margin: metres.nonnegative(),
    minimumUnknown: metres.nonnegative(),
    acceptDriverIntegrity: boolean(),
    firstAuthorityWithoutIntegrity: boolean(),
    extendIntoUnknown: boolean(),
    onIntegrityLost: z.enum(['none', 'emergency stop']),
    extendAfterIntegrityLost: boolean(),
  }),
}) satisfies z.ZodType<Site>;

/** Site data as a file holds them: a list that is empty may be left out. */
export type SiteFile = z.input<typeof siteSchema>;
