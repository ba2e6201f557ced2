/** A value that is worked out again only when one of its inputs is no longer the same. */
export function derived<Value>(inputs: () => readonly unknown[], compute: () => Value): () => Value {
  let last: readonly unknown[] | undefined;
  let value: Value;
  return () => {
    const now = inputs();
    if (!last || !areSame(now, last)) {
      value = compute();
      last = now;
    }
    return value;
  };
}

function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
