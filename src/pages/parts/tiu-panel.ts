import type { Action, TiuValue } from '../../console/protocol.js';
import { el, labelled, onChange, panel, select, words } from '../dom.js';
import type { LivePanel, Send } from './send.js';

type Control = HTMLInputElement | HTMLSelectElement;

const SWITCHES = [
  ...['sleeping', 'passiveShunting', 'nonLeading', 'trainIntegrity', 'additionalBrake', 'regenerativeBrake'],
  ...['eddyCurrentBrake', 'magneticShoeBrake', 'electropneumaticBrake'],
];

function valueOf(control: Control): TiuValue {
  if (control.type === 'checkbox') return control.checked;
  if (control.type !== 'number') return control.value;
  return control.value === '' ? null : Number(control.value);
}

function actionOf(control: Control): Action {
  if (control.name === 'dataEntry') return { do: 'data entry', type: control.value } as Action;
  return { do: 'tiu', change: { [control.name]: valueOf(control) } };
}

function put(control: Control, value: TiuValue | undefined): void {
  if (control.type === 'checkbox') control.checked = value === true;
  else control.value = String(value ?? '');
}

/** The independent inputs of Subset-094 6.4.4.1.7, and what the unit commands. */
export function tiuPanel(send: Send): LivePanel {
  const values: [string, Control][] = [
    ['Cab', select({ name: 'cab' }, ['none', 'A', 'B', 'both'])],
    ['Controller', select({ name: 'direction' }, ['neutral', 'forward', 'backward'])],
    ['Set speed (km/h)', el('input', { name: 'setSpeed', type: 'number', placeholder: 'none' })],
    ['Brake pipe (bar)', el('input', { name: 'brakePressure', type: 'number', step: 0.1, placeholder: 'auto' })],
    ['Train data entry', select({ name: 'dataEntry' }, ['fixed', 'flexible', 'switchable'])],
  ];
  const switches = SWITCHES.map((name) => el('input', { name, type: 'checkbox' }));
  const controls = [...values.map(([, control]) => control), ...switches];
  const sending = new Set<Control>();
  for (const control of controls) {
    control.addEventListener('change', () => {
      sending.add(control);
      // Then it shows the lab's value again, whether the change was taken or refused.
      void send(actionOf(control)).then(() => setTimeout(() => sending.delete(control), 500));
    });
  }
  const isTypedIn = (control: Control): boolean => control.type === 'number' && control === document.activeElement;
  const commands = el('ul', { 'aria-label': 'Commands' });
  const list = onChange((names: string[]) =>
    commands.replaceChildren(...names.map((name) => el('li', {}, words(name)))),
  );
  return {
    element: panel(
      'Train interface',
      el('div', { class: 'grid' }, ...values.map(([label, control]) => labelled(label, control))),
      el('div', { class: 'grid' }, ...switches.map((control) => el('label', {}, control, words(control.name)))),
      el('div', { class: 'row commands' }, 'The unit commands', commands),
    ),
    show(live) {
      for (const each of controls) if (!sending.has(each) && !isTypedIn(each)) put(each, live.inputs[each.name]);
      list(live.commands);
    },
  };
}
