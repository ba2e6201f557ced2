import type { DmiDisplay, DmiInput } from '../../language/dmi.js';
import { button, el, onChange, words } from '../dom.js';
import { dial } from './dial.js';
import { dmiWindow } from './dmi-window.js';
import { chip } from './symbols.js';

type Part = keyof DmiDisplay;

const FIGURES: [Part, string][] = [
  ['permittedSpeed', 'km/h'],
  ['interventionSpeed', 'km/h'],
  ['targetSpeed', 'km/h'],
  ['targetDistance', 'm'],
  ['releaseSpeed', 'km/h'],
  ['lowestSupervisedSpeed', 'km/h'],
  ['timeToIndication', 's'],
  ['geographicalPosition', 'm'],
  ['monitoring', ''],
  ['status', ''],
  ['plannedSpeeds', 'km/h'],
  ['plannedGradients', '‰'],
  ['plannedOrders', ''],
];

/** By Q_TEXT (SRS 7.5.1.136). */
const FIXED_TEXTS = ['Level crossing not protected', 'Acknowledgement'];

function itemOf(part: Part, value: string | number): HTMLElement {
  if (part === 'symbols' || part === 'plannedOrders') return chip(String(value));
  const text = (part === 'fixedTexts' && FIXED_TEXTS[Number(value)]) || String(value);
  return el('span', { 'data-value': value }, text);
}

/** The simulated on-board's DMI. Each part of the display is in an element whose `data-dmi` is its name. */
export function dmiScreen(give: (input: DmiInput) => unknown): ReturnType<typeof dmiWindow> {
  const drawers: ((display: DmiDisplay) => void)[] = [];
  const area = (part: Part): HTMLElement => {
    const element = el('span', { 'data-dmi': part });
    const draw = onChange((values: (string | number)[]) =>
      element.replaceChildren(...values.map((value) => itemOf(part, value))),
    );
    drawers.push((display) => draw([display[part] ?? []].flat()));
    return element;
  };
  const [speedDial, window] = [dial(), dmiWindow(give)];
  const acknowledge = button('Acknowledge ', () => give({ action: 'acknowledge' }), { 'data-dmi': 'acknowledge' });
  acknowledge.append(area('acknowledgement'));
  const figures = FIGURES.map(([part, unit]) =>
    el('p', {}, el('span', {}, words(part)), area(part), el('i', {}, unit)),
  );
  const element = el(
    'div',
    { class: 'screen' },
    el('div', { class: 'dial' }, speedDial.element, area('speed')),
    area('symbols'),
    el('div', { class: 'texts' }, acknowledge, area('statusMessages'), area('plainTexts'), area('fixedTexts')),
    el('div', { class: 'side' }, window.element, el('div', { class: 'figures' }, ...figures)),
  );
  const tint = onChange((classes: string) => (element.className = classes));
  return {
    element,
    show(display, trainData) {
      tint(`screen ${display.status ?? ''} ${display.window ? '' : 'dark'}`);
      speedDial.show(display);
      window.show(display, trainData);
      for (const draw of drawers) draw(display);
    },
  };
}
