/**
 * Gives as many askers as can be a choice of their own (Kuhn's algorithm). An earlier asker never goes without for the
 * sake of a later one, and keeps its first free choice unless a later one needs it.
 */
export function distinctChoices<T>(options: readonly (readonly T[])[]): (T | undefined)[] {
  const chosen: (T | undefined)[] = options.map(() => undefined);
  const holders = new Map<T, number>();

  const take = (asker: number, choice: T): true => {
    chosen[asker] = choice;
    holders.set(choice, asker);
    return true;
  };
  const displace = (asker: number, tried: Set<T>): boolean =>
    options[asker]!.some((choice) => {
      if (tried.has(choice)) return false;
      tried.add(choice);
      const holder = holders.get(choice);
      return (holder === undefined || displace(holder, tried)) && take(asker, choice);
    });

  options.forEach((choices, asker) => {
    const free = choices.find((choice) => !holders.has(choice));
    if (free === undefined) displace(asker, new Set());
    else take(asker, free);
  });
  return chosen;
}
