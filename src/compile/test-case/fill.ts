import type { Place } from '../../import/sequence';
import type { Choice, Item, Layout, List } from '../../language/codec/layout';
import type { Condition } from '../../record/expectation';
import { Defect } from '../plan';
import { choose } from '../steps/choose';
import { usualValue } from './usual-values';

/**
 * What a test case says of one variable. `occurrence` counts all of that name as they are sent; in a table, where each
 * repeat is printed once, `repeated` rows speak of every entry, and `occurrence` counts the others.
 */
export interface Wish {
  name: string;
  condition: Condition;
  occurrence: number;
  repeated?: boolean;
  place?: Place;
}

type Values = Record<string, unknown>;

/** Builds the value of a layout from what is wished for, then from a base value, then from usual values. */
export class Filler {
  /** All that was chosen, by name, as it is sent. */
  readonly chosen = new Map<string, number[]>();
  private readonly unrepeated = new Map<string, number>();
  private readonly pending: Set<Wish>;

  constructor(private readonly wishes: readonly Wish[]) {
    this.pending = new Set(wishes);
  }

  /** Wishes for variables that the value did not come to have. */
  get unmet(): Wish[] {
    return [...this.pending];
  }

  fill(layout: Layout, base: Values, repeated = false): Values {
    const value: Values = {};
    for (const [name, item] of Object.entries(layout)) Object.assign(value, this.item(name, item, base, repeated));
    return value;
  }

  private item(name: string, item: Item, base: Values, repeated: boolean): Values {
    const given = base[name];
    if (typeof item === 'number') return { [name]: this.number(name, item, given, repeated) };
    switch (item.kind) {
      case 'id':
      case 'signed':
        return { [name]: this.number(name, item.bits, given, repeated) };
      case 'length':
        return {};
      case 'wide':
        // All ones is the short number, the only wide variable that the trackside sends.
        return {
          [name]: BigInt(this.text(name, repeated) ?? (given as bigint | undefined) ?? 2n ** BigInt(item.bits) - 1n),
        };
      case 'text':
      case 'characters':
        return { [name]: this.text(name, repeated) ?? given ?? 'Test' };
      case 'tail':
        return { [name]: given ?? '' };
      case 'group':
        return { [name]: this.fill(item.layout, (given ?? {}) as Values, repeated) };
      case 'choice':
        return this.choice(name, item, base, repeated);
      case 'list':
        return { [name]: this.list(item, (given ?? []) as Values[], repeated) };
    }
  }

  private choice(name: string, { bits, cases, otherwise }: Choice, base: Values, repeated: boolean): Values {
    const given = (base[name] as number | undefined) ?? 0;
    const branch = (code: number): Layout => cases[code] ?? otherwise;
    const codes = [given, ...Array(2 ** Math.min(bits, 4)).keys()];
    const code = this.number(
      name,
      bits,
      codes.find((each) => this.wishedIn(branch(each), repeated)) ?? given,
      repeated,
    );
    return { [name]: code, ...this.fill(branch(code), base, repeated) };
  }

  private list({ form, entry, counter, size }: List, base: Values[], repeated: boolean): Values[] {
    const first = form === 'first apart' ? [this.fill(entry, base[0] ?? {}, repeated)] : [];
    const rest = base.slice(first.length);
    const preferred = Math.max(rest.length, this.wishedIn(entry, true) ? 1 : 0);
    const count = form === 'fixed' ? size : this.number(counter, size, preferred, repeated);
    return [...first, ...Array.from({ length: count }, (_, index) => this.fill(entry, rest[index] ?? {}, true))];
  }

  private number(name: string, bits: number, given: unknown, repeated: boolean): number {
    const wishes = this.take(name, repeated);
    const value = choose(
      wishes.map(({ condition }) => condition),
      typeof given === 'number' ? given : usualValue(name, bits),
      bits,
    );
    if (value === undefined)
      throw new Defect(`the step and its table leave no value for ${name}.`, wishes.find(({ place }) => place)?.place);
    this.chosen.set(name, [...(this.chosen.get(name) ?? []), value]);
    return value;
  }

  private text(name: string, repeated: boolean): string | undefined {
    const condition = this.take(name, repeated)[0]?.condition;
    return typeof condition === 'object' ? undefined : condition?.toString();
  }

  private take(name: string, repeated: boolean): Wish[] {
    const sent = this.chosen.get(name)?.length ?? 0;
    const printed = this.unrepeated.get(name) ?? 0;
    if (!repeated) this.unrepeated.set(name, printed + 1);
    const applies = (wish: Wish): boolean =>
      wish.repeated === undefined
        ? wish.occurrence === sent
        : wish.repeated === repeated && (repeated || wish.occurrence === printed);
    const wishes = this.wishes.filter((wish) => wish.name === name && applies(wish));
    for (const wish of wishes) this.pending.delete(wish);
    return wishes;
  }

  /** Whether something that is still wished for lies in this part. */
  private wishedIn(layout: Layout, repeated: boolean): boolean {
    const names = namesIn(layout);
    return this.unmet.some((wish) => names.includes(wish.name) && (wish.repeated ?? repeated) === repeated);
  }
}

function namesIn(layout: Layout): string[] {
  return Object.entries(layout).flatMap(([name, item]) => {
    if (typeof item === 'number') return [name];
    if (item.kind === 'choice') return [name, ...[...Object.values(item.cases), item.otherwise].flatMap(namesIn)];
    if (item.kind === 'list') return namesIn(item.entry);
    return item.kind === 'group' ? namesIn(item.layout) : [name];
  });
}
