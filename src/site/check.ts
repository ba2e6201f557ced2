import type { Site } from '../language/site';
import { contradictionsOf, type Contradiction } from './contradictions';
import { itemName, NOUNS, type ListName } from './items';
import { siteSchema } from './schema';

/** Site data that cannot be used. The message has a line for each item, with the cause. */
export class SiteError extends Error {
  override readonly name = 'SiteError';

  constructor(source: string, found: readonly Contradiction[]) {
    const lines = found.map(([item, cause]) => `  ${item}: ${cause}.`);
    super([`${source} cannot be used. Correct these items:`, ...lines].join('\n'));
  }
}

/** Names an item by its id, and not by its place in a list. */
function nameOf(data: unknown, path: readonly PropertyKey[]): string {
  const [list, index, ...rest] = path.map(String);
  const id = (data as Record<string, Record<string, { id?: string } | undefined> | undefined>)?.[list!]?.[index!]?.id;
  if (id === undefined || !(list! in NOUNS)) return path.map(String).join('.') || 'top level';
  return [itemName(list as ListName, { id }), rest.join('.')].filter(Boolean).join(', ');
}

/** The site with its defaults filled in. Throws a `SiteError` if the data are malformed or contradict themselves. */
export function checkSite(data: unknown, file?: string): Site {
  const source = file ?? `The site ${JSON.stringify((data as { name?: unknown } | undefined)?.name) ?? 'data'}`;
  const parsed = siteSchema.safeParse(data);
  const found = parsed.success
    ? contradictionsOf(parsed.data)
    : parsed.error.issues.map(({ path, message }): Contradiction => [nameOf(data, path), message]);
  if (!parsed.success || found.length > 0) throw new SiteError(source, found);
  return parsed.data;
}
