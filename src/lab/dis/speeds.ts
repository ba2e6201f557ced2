// The speed that a driver takes to be on one side of a supervision limit, in ceiling speed monitoring.

export const RELATIONS = ['<<', '<', '<=', '=', '>=', '>', '>>'] as const;
export const LIMITS = ['permitted', 'warning', 'SBI', 'EBI'] as const;

export type SpeedRelation = (typeof RELATIONS)[number];

export interface SpeedLimit {
  /** Default `permitted`. */
  limit?: (typeof LIMITS)[number];
  /** The permitted speed, in km/h. The default is the one that the DMI shows. */
  ceiling?: number;
  /** km/h that are added to the limit. */
  offset?: number;
}

/** SRS A.3.1: a limit's least and greatest distance from the ceiling, and the ceilings between which it grows. */
const MARGINS = { warning: [4, 5, 110, 140], SBI: [5.5, 10, 110, 210], EBI: [7.5, 15, 110, 210] } as const;

/** km/h that are clearly, and that are far, on one side of a limit. */
const CLEARLY = 3;
const FAR = 15;

/** SRS 3.13.9.2.3 and 3.13.9.2.5. */
function speedOf(limit: (typeof LIMITS)[number], ceiling: number): number {
  if (limit === 'permitted') return ceiling;
  const [least, most, from, to] = MARGINS[limit];
  return ceiling + least + (most - least) * Math.max(0, Math.min((ceiling - from) / (to - from), 1));
}

/** Above a limit is halfway to the next one, so that only the named one is passed. */
export function speedFor(
  relation: SpeedRelation,
  { limit = 'permitted', offset }: SpeedLimit,
  ceiling: number,
): number {
  const next = offset === undefined ? LIMITS[LIMITS.indexOf(limit) + 1] : undefined;
  const above = next ? (speedOf(next, ceiling) - speedOf(limit, ceiling)) / 2 : CLEARLY;
  const beside = { '<<': -FAR, '<': -CLEARLY, '<=': -CLEARLY, '=': 0, '>=': above, '>': above, '>>': FAR }[relation];
  const speed = speedOf(limit, ceiling) + (offset ?? 0);
  return Math.round(Math.max(speed + beside, speed / 2, 0) * 100) / 100;
}
