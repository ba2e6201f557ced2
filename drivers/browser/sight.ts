import { isDeepStrictEqual } from 'node:util';
import type { DmiDisplay } from '../../src/language';
import type { Snapshot } from '../../src/web/readings';
import { messageOf } from '../errors';
import type { Locators, Part } from './locators';
import { displayReader } from './reading';

/** With no reading for this long, nothing is known of the DMI. */
const STALE_MS = 500;
/** A bad reading counts for this long, so that a cycle of the lab is sure to learn of it. */
const SHADOW_MS = 250;

/** What is known of the page. While any part cannot be read, the display stands still and is in doubt. */
export class Sight {
  /** Why the last reading was bad, if it was. */
  trouble: string | undefined = 'the page gave no reading; check that "alive" is a CSS selector';
  /** Empty at first, so that the first reading is told whole, even of a dark DMI. */
  private display: Partial<DmiDisplay> = {};
  private good = -Infinity;
  private bad = -Infinity;
  private readonly waiting: (() => void)[] = [];
  private readonly read: ReturnType<typeof displayReader>;

  constructor(
    locators: Locators,
    private readonly changed: (changes: Partial<DmiDisplay>) => void,
    private readonly now = (): number => performance.now(),
  ) {
    this.read = displayReader(locators);
  }

  get inDoubt(): boolean {
    return this.trouble !== undefined || this.age > STALE_MS || this.now() - this.bad < SHADOW_MS;
  }

  /** The ms since the last good reading. */
  get age(): number {
    return this.now() - this.good;
  }

  /** Resolves with the next good reading. */
  next(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  take(snapshot: Snapshot): void {
    let shown: Partial<DmiDisplay>;
    try {
      shown = this.read(snapshot);
    } catch (error) {
      this.trouble = messageOf(error);
      return void (this.bad = this.now());
    }
    const changes = Object.entries(shown).filter(
      ([part, value]) => !isDeepStrictEqual(this.display[part as Part], value),
    );
    this.display = shown;
    this.good = this.now();
    this.trouble = undefined;
    if (changes.length > 0) this.changed(Object.fromEntries(changes));
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
