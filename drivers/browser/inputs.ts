import type { Locator, Page } from '@playwright/test';
import { DMI_HELD_BUTTONS, type DmiButton, type DmiInput } from '../../src/language';
import { filledIn } from '../../src/web/entry-fields';
import { fieldKey, meaningsOf, type Locators } from './locators';

/** A little over the 2 s of ERA_ERTMS_015560 5.3.2. */
const HOLD_MS = 2200;

export type Act = (page: Page) => Promise<unknown>;

/** What to do in the page for an input. Throws, before anything is touched, if the map lacks a locator for it. */
export function actsFor(input: DmiInput, locators: Locators): Act[] {
  const click = (name: 'acknowledge' | 'validate' | 'confirm'): Act => {
    const selector = needed(locators[name], name);
    return (page) => page.locator(selector).click();
  };
  if (input.action === 'press') return [press(input.button, locators)];
  if (input.action !== 'enter') return [click(input.action)];
  const fills = filledIn(input).map(([name, text]): Act => {
    const key = fieldKey(input.window, name);
    const selector = needed(locators.fields[key], `the field "${key}"`);
    return (page) => fill(page.locator(selector), text);
  });
  return [...fills, click('confirm')];
}

function needed(given: string | undefined, what: string): string {
  if (given === undefined) throw new Error(`the locator map of the DMI has nothing for ${what}`);
  return given;
}

function press(button: DmiButton, { shows: { buttons } }: Locators): Act {
  const [shown] = [...meaningsOf(buttons)!].find(([, meaning]) => meaning === button) ?? [];
  const name = needed(shown, `the button ${button}`);
  const delay = DMI_HELD_BUTTONS.includes(button) ? HOLD_MS : 0;
  return (page) => {
    const target = buttons.attribute
      ? page.locator(`[${buttons.attribute}=${JSON.stringify(name)}]:visible`)
      : page.getByRole('button', { name, exact: true });
    const area = page.locator(buttons.locator);
    return area.locator(target).or(area.and(target)).click({ delay });
  };
}

async function fill(field: Locator, text: string): Promise<void> {
  const isChoice = await field.evaluate((element: { tagName: string }) => element.tagName === 'SELECT');
  await (isChoice ? field.selectOption(text) : field.fill(text));
}
