import { anchorsOf, type Expectation } from '../../record';
import type { Span } from '../evidence/liveness';
import type { Item } from '../evidence/series';
import { distinctChoices } from './bipartite';
import { areRivals, claimsItsMatch } from './sharing';

/** How many matches one search may try. */
const SEARCH_LIMIT = 100_000;

/** What satisfies an expectation. The index is -1 for a state that has been so since before the log. */
export interface Match extends Item {
  /** For a state, the last time at which it may be said to be met. */
  readonly latest?: number;
  /** Radio messages are sent one after the other, also within one millisecond. */
  readonly sequential?: boolean;
  /** For a state that did not begin in the window, the span in which no news is taken to mean no change. */
  readonly unchanged?: Span;
  readonly describe: () => string;
}

export interface Blocker {
  by: Expectation;
  why: 'taken' | 'order';
}

function precedes(one: Match, other: Match): boolean {
  if (one.sequential && other.sequential) return one.index < other.index;
  const slack = Math.abs(one.slack - other.slack);
  const time = one.latest ?? one.time;
  return slack ? time + slack <= other.time : time < other.time;
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/**
 * Which entry answers which expectation (Subset-094 6.4.20.1.6). Expectations are placed one by one. One that is placed
 * stays so, but moves to another match if that makes room for a later one.
 */
export class Assignment {
  private readonly matches = new Map<number, Match>();
  private readonly holders = new Map<number, Expectation[]>();
  /** By the expectation that they must not precede, and by the one on whose match they are anchored. */
  private readonly followers = new Map<number, Expectation[]>();
  private readonly dependents = new Map<number, Expectation[]>();
  private tries = 0;

  /** `candidates` gives an expectation's possible matches, earliest first, under the present matches of its anchors. */
  constructor(
    private readonly expectations: readonly Expectation[],
    private readonly candidates: (expectation: Expectation) => Iterable<Match>,
  ) {}

  matchOf(id: number): Match | undefined {
    return this.matches.get(id);
  }

  place(expectation: Expectation): 'placed' | 'impossible' | 'gave-up' {
    if (anchorsOf(expectation).some((anchor) => !this.matches.has(anchor))) return 'impossible';
    this.tries = 0;
    const placed = this.extend([expectation], 0, new Set()) || (this.exchange(expectation) ?? this.search(expectation));
    if (!placed) return this.tries > SEARCH_LIMIT ? 'gave-up' : 'impossible';
    for (const id of expectation.after ?? []) append(this.followers, id, expectation);
    for (const id of anchorsOf(expectation)) append(this.dependents, id, expectation);
    return 'placed';
  }

  blocker(expectation: Expectation, match: Match): Blocker | undefined {
    const rival = this.holders.get(match.index)?.find((holder) => areRivals(holder, expectation));
    if (rival) return { by: rival, why: 'taken' };
    const inOrder = (early: Match | undefined, late: Match | undefined): boolean =>
      !early || !late || !precedes(late, early);
    const leader = expectation.after?.find((id) => !inOrder(this.matches.get(id), match));
    if (leader !== undefined) return { by: this.expectations[leader]!, why: 'order' };
    const follower = this.followers.get(expectation.id)?.find(({ id }) => !inOrder(match, this.matches.get(id)));
    return follower && { by: follower, why: 'order' };
  }

  private set(expectation: Expectation, match: Match | undefined): void {
    const old = this.matches.get(expectation.id);
    if (match) this.matches.set(expectation.id, match);
    else this.matches.delete(expectation.id);
    if (!claimsItsMatch(expectation)) return;
    const holders = old && this.holders.get(old.index);
    holders?.splice(holders.indexOf(expectation), 1);
    if (match) append(this.holders, match.index, expectation);
  }

  /** Takes a group's matches away for an attempt at others, and puts them back if it fails. */
  private retry(group: readonly Expectation[], attempt: () => boolean): boolean {
    const old = group.map(({ id }) => this.matches.get(id));
    for (const member of group) this.set(member, undefined);
    if (attempt()) return true;
    group.forEach((member, position) => this.set(member, old[position]));
    return false;
  }

  /** Backtracks over a group in the order of declaration, and notes who stood in the way. */
  private extend(group: readonly Expectation[], position: number, inTheWay: Set<Expectation>): boolean {
    const expectation = group[position];
    if (!expectation) return true;
    for (const match of this.candidates(expectation)) {
      if (group.length > 1 && ++this.tries > SEARCH_LIMIT) return false;
      const blocker = this.blocker(expectation, match);
      if (blocker) {
        inTheWay.add(blocker.by);
        continue;
      }
      this.set(expectation, match);
      if (this.extend(group, position + 1, inTheWay)) return true;
      this.set(expectation, undefined);
    }
    return false;
  }

  /**
   * Bipartite matching among mutual rivals with fixed windows, where backtracking would try every permutation.
   * False if they have too few entries between them; undefined if this settles nothing.
   */
  private exchange(expectation: Expectation): boolean | undefined {
    const fixed = (it: Expectation): boolean => claimsItsMatch(it) && anchorsOf(it).length === 0;
    if (!fixed(expectation)) return undefined;
    const options = new Map([[expectation, [...this.candidates(expectation)]]]);
    for (const matches of options.values()) {
      for (const holder of matches.flatMap(({ index }) => this.holders.get(index) ?? [])) {
        if (options.has(holder) || !fixed(holder) || ![...options.keys()].every((it) => areRivals(it, holder)))
          continue;
        options.set(holder, [...this.candidates(holder)]);
      }
    }
    const group = [...options.keys()].sort((a, b) => a.id - b.id);
    const chosen = distinctChoices(group.map((member) => options.get(member)!.map(({ index }) => index)));
    if (chosen.includes(undefined)) return false;

    const move = (member: Expectation, position: number): boolean => {
      const match = options.get(member)!.find(({ index }) => index === chosen[position])!;
      if (this.blocker(member, match)) return false;
      this.set(member, match);
      return true;
    };
    const anchored = group.some(({ id }) => this.dependents.has(id));
    return (!anchored && this.retry(group, () => group.every(move))) || undefined;
  }

  /** Backtracks over a growing group, until it succeeds or nothing outside the group has a part in the failure. */
  private search(expectation: Expectation): boolean {
    const freed = new Set([expectation]);
    for (let size = 0; freed.size > size && this.tries <= SEARCH_LIMIT;) {
      for (const { id } of freed) for (const dependent of this.dependents.get(id) ?? []) freed.add(dependent);
      size = freed.size;
      const group = [...freed].sort((a, b) => a.id - b.id);
      if (this.retry(group, () => this.extend(group, 0, freed))) return true;
      for (const anchor of group.flatMap(anchorsOf)) freed.add(this.expectations[anchor]!);
    }
    return false;
  }
}
