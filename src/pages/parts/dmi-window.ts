import {
  DMI_HELD_BUTTONS,
  DMI_MENUS,
  type DmiButton,
  type DmiDisplay,
  type DmiEntries,
  type DmiInput,
  type DmiWindow,
} from '../../language/dmi.js';
import { ENTRY_FIELDS } from '../../web/entry-fields.js';
import { button, el, form, onChange } from '../dom.js';
import { fields } from './fields.js';

const HOLD_MS = 2000;
type Give = (input: DmiInput) => unknown;

/** The buttons that a window has, enabled or not. */
export function buttonsOf(window: DmiWindow | null): DmiButton[] {
  const menu = (DMI_MENUS as Partial<Record<string, readonly DmiButton[]>>)[window ?? ''] ?? [];
  return window === null || window === 'Default' ? [...menu] : [...menu, 'Close'];
}

/** Acts on release, if it was held for 2 s (ERA_ERTMS_015560 5.3.2). */
function heldButton(label: string, act: () => unknown): HTMLButtonElement {
  const made = el('button', { type: 'button', class: 'held', title: 'Hold for 2 s' }, label);
  let since = Infinity;
  const press = ({ timeStamp }: Event): void => void (since = Math.min(since, timeStamp));
  const cancel = (): void => void (since = Infinity);
  const release = ({ timeStamp }: Event): void => {
    if (timeStamp - since >= HOLD_MS) act();
    cancel();
  };
  made.addEventListener('pointerdown', press);
  made.addEventListener('keydown', (event) => event.key === ' ' && press(event));
  for (const type of ['pointerup', 'keyup']) made.addEventListener(type, release);
  for (const type of ['pointerleave', 'blur']) made.addEventListener(type, cancel);
  return made;
}

function entryOf(window: DmiWindow | null, give: Give, offered: object | undefined): HTMLElement[] {
  if (window?.endsWith('validation'))
    return [
      el('p', {}, 'Entry complete?'),
      button('Yes', () => give({ action: 'validate' }), { 'data-dmi': 'validate' }),
    ];
  if (!window || !(window in ENTRY_FIELDS)) return [];
  const entry = fields(ENTRY_FIELDS[window as keyof DmiEntries]);
  if (window === 'Train data' && offered) entry.fill(offered);
  const submit = (): unknown => {
    const values = entry.values();
    const value = Object.keys(values).length > 0 ? (values.value ?? values) : undefined;
    return give({ action: 'enter', window, value } as DmiInput);
  };
  return [form(submit, {}, ...entry.elements, el('button', { 'data-dmi': 'confirm' }, 'Enter'))];
}

/** The right half of the DMI: a menu or an entry window. `trainData` is what its Train data window offers. */
export function dmiWindow(give: Give): { element: HTMLElement; show(display: DmiDisplay, trainData?: object): void } {
  const title = el('h3', { 'data-dmi': 'window' });
  const entry = el('div', { 'data-dmi': 'entry' });
  const menu = el('div', { 'data-dmi': 'buttons' });
  const buttons = new Map<DmiButton, HTMLButtonElement>();
  let offered: object | undefined;
  const open = onChange((window: DmiWindow | null) => {
    title.textContent = window;
    entry.replaceChildren(...entryOf(window, give, offered));
  });
  const buttonFor = (name: DmiButton): HTMLButtonElement => {
    const make = DMI_HELD_BUTTONS.includes(name) ? heldButton : button;
    if (!buttons.has(name))
      buttons.set(
        name,
        make(name, () => give({ action: 'press', button: name })),
      );
    return buttons.get(name)!;
  };
  const lay = onChange((names: DmiButton[]) => menu.replaceChildren(...names.map(buttonFor)));
  return {
    element: el('div', { class: 'window' }, title, entry, menu),
    show({ window, buttons: enabled }, trainData) {
      offered = trainData;
      open(window);
      lay([...new Set([...buttonsOf(window), ...enabled])]);
      for (const [name, each] of buttons) each.toggleAttribute('disabled', !enabled.includes(name));
    },
  };
}
