import { DARK_DISPLAY, type DmiDisplay } from '../../src/language';
import type { Snapshot } from '../../src/web/readings';
import { meaningsOf, readingsOf, valueSchemaOf, type Locators, type Part, type Reading } from './locators';

/** A figure with no separator of thousands, and perhaps a unit. */
const FIGURE = /^(-?\d+(?:\.\d+)?)(?: ?(?:km\/h|m|s|‰))?$/;

function valueReader(part: Part, reading: Reading): (text: string) => string | number | null {
  const [meanings, schema] = [meaningsOf(reading), valueSchemaOf(part)];
  return (text) => {
    const value = meanings
      ? meanings.get(text)
      : (schema.safeParse(text).data ?? schema.safeParse(Number(FIGURE.exec(text)?.[1])).data);
    if (value === undefined) throw new Error(`shows ${JSON.stringify(text)}, for which its "values" have no meaning`);
    return value;
  };
}

/** Turns what a page shows into a display. It throws on anything that it does not understand, and guesses nothing. */
export function displayReader(locators: Locators): (snapshot: Snapshot) => Partial<DmiDisplay> {
  const readers = readingsOf(locators).map(([part, reading], index) => {
    const valueOf = valueReader(part, reading);
    return ({ areas }: Snapshot): [Part, unknown] => {
      try {
        const texts = areas[index]!;
        if ('unreadable' in texts) throw new Error(texts.unreadable);
        const values = texts.map(valueOf).filter((value) => value !== null);
        if (Array.isArray(DARK_DISPLAY[part])) return [part, values];
        if (values.length > 1) throw new Error(`shows several values at once: ${values.join(', ')}`);
        return [part, values[0] ?? null];
      } catch (error) {
        throw new Error(`the locator of ${part}, ${reading.locator}, ${(error as Error).message}`, { cause: error });
      }
    };
  });
  return (snapshot) => {
    if (!snapshot.alive) throw new Error(`the page is not connected to a unit: ${locators.alive} is not visible`);
    return Object.fromEntries(readers.map((read) => read(snapshot)));
  };
}
