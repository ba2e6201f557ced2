/** More than the distinct sentences of a whole edition, and few enough to bound the memory. */
const CAPACITY = 50_000;

function frozen<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  Object.values(value).forEach(frozen);
  return Object.freeze(value);
}

/** Remembers results by their text. They are shared from then on, so they are frozen. */
export function memoised<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (!known.has(text)) {
      if (known.size >= CAPACITY) known.clear();
      known.set(text, frozen(compute(text)));
    }
    return known.get(text) as T;
  };
}
