/** Checks of what a test passes in. Each throws an error that names the argument and what it may be. */

function shown(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function demand(condition: unknown, complaint: string): asserts condition {
  if (!condition) throw new RangeError(complaint);
}

export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): void {
  if (typeof value === 'number' && Number.isFinite(value) && value >= min && value <= max) return;
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  throw new RangeError(`${name} must be a number${range}, not ${shown(value)}.`);
}

export function checkOptionalNumber(name: string, value: unknown, min?: number, max?: number): void {
  if (value !== undefined) checkNumber(name, value, min, max);
}

/** Undefined passes. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(`${name} must be one of ${choices.map(shown).join(', ')}, not ${shown(value)}.`);
}

export function checkKeys(name: string, value: object, known: readonly string[]): void {
  const stray = Object.keys(value).find((key) => !known.includes(key));
  demand(stray === undefined, `${name} has no "${stray}". It takes ${known.join(', ')}.`);
}

/** The same object without the entries that are undefined, so that it can be spread over defaults. */
export function defined<T extends object>(value: T | undefined): { [K in keyof T]?: Exclude<T[K], undefined> } {
  return Object.fromEntries(Object.entries(value ?? {}).filter(([, entry]) => entry !== undefined)) as never;
}
