// Every string becomes a text node or an attribute's value here, never markup.

type Child = Node | string;
type Attributes = Record<string, string | number>;

function filled<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export const el = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => filled(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export function button(label: string, act: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  const made = el('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', act);
  return made;
}

export function form(submit: () => unknown, attributes: Attributes, ...children: Child[]): HTMLFormElement {
  const made = el('form', attributes, ...children);
  made.addEventListener('submit', (event) => {
    event.preventDefault();
    submit();
  });
  return made;
}

/** A choice is its value, or its value and its label. */
export const select = (attributes: Attributes, choices: readonly (string | [string, string])[]): HTMLSelectElement =>
  el(
    'select',
    attributes,
    ...choices.map((choice) => {
      const [value, label] = typeof choice === 'string' ? [choice, choice] : choice;
      return el('option', { value }, label);
    }),
  );

export const labelled = (text: string, control: Element): HTMLElement => el('label', {}, el('span', {}, text), control);

export const panel = (title: string, ...children: Child[]): HTMLElement =>
  el('section', { 'aria-label': title, class: 'panel' }, el('h2', {}, title), ...children);

/** Draws only when the value has changed, so that focus and half-typed text stay. */
export function onChange<T>(draw: (value: T) => void): (value: T) => void {
  let last: string | undefined;
  return (value) => {
    const now = JSON.stringify([value]);
    if (now !== last) draw(value);
    last = now;
  };
}

/** `emergencyBrake` as "Emergency brake". */
export const words = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (letter) => letter.toUpperCase());
