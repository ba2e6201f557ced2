// Runs inside a DMI's page. It reads all areas at one instant, at every change of the page and ten times a second.
import type { Area, Bindings, Snapshot } from '../web/readings.js';

const EVERY_MS = 100;
const driver = window as unknown as Bindings;

const isVisible = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
const textOf = (element: Element): string =>
  element instanceof HTMLElement ? element.innerText : (element.textContent ?? '');
const isPicture = (element: Element): boolean =>
  element.matches('img, svg') || getComputedStyle(element).backgroundImage.includes('url(');
const within = (area: Element, selector: string): Element[] =>
  [area, ...area.querySelectorAll('*')].filter((each) => each.matches(selector) && isVisible(each));

function textsIn(area: Element, { part, attribute }: Area): string[] {
  if (!isVisible(area)) return [];
  const opaque = part === 'buttons' ? 'canvas, iframe' : 'canvas, iframe, input, textarea, select';
  if (within(area, '*').some((each) => each.shadowRoot ?? each.matches(opaque)))
    throw new Error('holds a canvas, a frame, a field or a shadow root, which cannot be read');
  if (part === 'buttons') {
    const enabled = within(area, ':is(button, [role=button]):not(:disabled, [aria-disabled=true])');
    if (within(area, 'button, [role=button]').length === 0 && textOf(area).trim())
      throw new Error('shows something, but no element with the role of a button');
    return enabled.map((button) => (attribute ? (button.getAttribute(attribute) ?? '?') : textOf(button)));
  }
  const texts = attribute
    ? within(area, `[${CSS.escape(attribute)}]`).map((each) => each.getAttribute(attribute)!)
    : textOf(area).split('\n');
  const showsSomething = textOf(area).trim() !== '' || within(area, '*').some(isPicture);
  if (showsSomething && !texts.some((text) => text.trim()))
    throw new Error(`shows something, but ${attribute ? `nothing with the attribute ${attribute}` : 'no text'}`);
  return texts;
}

function read(area: Area): Snapshot['areas'][number] {
  try {
    const found = [...document.querySelectorAll(area.locator)];
    if (found.length === 0) return { unreadable: 'finds no element' };
    return found.flatMap((each) => textsIn(each, area).map((text) => text.trim())).filter(Boolean);
  } catch (error) {
    return { unreadable: error instanceof DOMException ? 'is no CSS selector' : (error as Error).message };
  }
}

const { alive, areas } = await driver.etcsAreas();
const report = (): void =>
  void driver.etcsReport({ alive: [...document.querySelectorAll(alive)].some(isVisible), areas: areas.map(read) });
new MutationObserver(report).observe(document, {
  subtree: true,
  childList: true,
  attributes: true,
  characterData: true,
});
setInterval(report, EVERY_MS);
