import { DMI_WINDOWS, type DmiWindow } from '../../language/dmi.js';
import type { Answer, Prompt, Sighting } from '../../web/prompts.js';
import { button, el, labelled, select } from '../dom.js';
import { buttonsOf } from './dmi-window.js';
import { LEVELS, MODES } from './symbols.js';

type Say = (says: Answer['says']) => unknown;

const PHASES = { ahead: 'Coming', open: 'Watch now', due: 'Answer' };
const OTHER_REQUESTS = ['brake', 'plain text', 'fixed text', 'system status'];

function sightingForm(before: Sighting | undefined, say: Say): HTMLElement[] {
  const choice = (name: string, choices: readonly (string | [string, string])[], had: unknown[]): HTMLSelectElement => {
    const made = select({ name }, [['', 'none'], ...choices]);
    made.value = [...made.options].find(({ value }) => had.includes(value))?.value ?? '';
    return made;
  };
  const symbols = [...(before?.symbols ?? [])];
  const window = choice('window', DMI_WINDOWS, [before?.window]);
  const [mode, level] = [choice('mode', MODES, symbols), choice('level', LEVELS, symbols)];
  const requests = [...[...MODES, ...LEVELS].map(([, name]) => name), ...OTHER_REQUESTS];
  const request = choice('acknowledgement', requests, [before?.acknowledgement]);
  const boxes = el('fieldset');
  const lay = (enabled: readonly string[]): void =>
    boxes.replaceChildren(
      el('legend', {}, 'Enabled buttons'),
      ...buttonsOf((window.value || null) as DmiWindow | null).map((value) =>
        el(
          'label',
          {},
          el('input', { type: 'checkbox', value, ...(enabled.includes(value) && { checked: '' }) }),
          value,
        ),
      ),
    );
  lay(before?.buttons ?? []);
  window.addEventListener('change', () => lay([]));
  const sighting = (): object => ({
    window: window.value || null,
    buttons: [...boxes.querySelectorAll<HTMLInputElement>(':checked')].map(({ value }) => value),
    symbols: [level.value, mode.value].filter(Boolean),
    acknowledgement: request.value || null,
  });
  return [
    labelled('Window', window),
    labelled('Mode', mode),
    labelled('Level', level),
    labelled('Asks to acknowledge', request),
    boxes,
    button('That is what it shows', () => say(sighting() as Sighting)),
  ];
}

function answersTo({ kind, before }: Prompt, say: Say): HTMLElement[] {
  if (kind === 'look') return sightingForm(before, say);
  if (kind === 'input') return [button('Done', () => say('yes')), button('The DMI does not offer it', () => say('no'))];
  return [
    button('Yes', () => say('yes')),
    button('No', () => say('no')),
    button('Cannot tell', () => say('cannot tell')),
  ];
}

function card(prompt: Prompt, say: Say): HTMLElement {
  const { id, kind, phase, text, deadline } = prompt;
  return el(
    'li',
    { class: `prompt ${phase}`, 'data-kind': kind, 'data-prompt': id },
    el('b', {}, kind === 'input' ? 'Do' : PHASES[phase]),
    el('p', {}, text),
    el('time', deadline ? { 'data-deadline': deadline } : {}),
    el('div', { class: 'row' }, ...(phase === 'due' ? answersTo(prompt, say) : [])),
  );
}

/** The operator's prompts. One that has not changed keeps its half-made answer. */
export function promptList(answer: (prompt: number, says: Answer['says']) => unknown): {
  element: HTMLElement;
  show(prompts: readonly Prompt[]): void;
} {
  const element = el('ul', { class: 'prompts', 'aria-live': 'polite' });
  const cards = new Map<string, HTMLElement>();
  const countDown = (): void => {
    for (const time of element.querySelectorAll<HTMLElement>('[data-deadline]'))
      time.textContent = `${Math.max(0, Math.floor((Number(time.dataset.deadline) - Date.now()) / 1000))} s left`;
  };
  setInterval(countDown, 1000);
  return {
    element,
    show(prompts) {
      const wanted = new Map(prompts.map((prompt) => [JSON.stringify(prompt), prompt]));
      for (const [key, each] of cards) if (!wanted.has(key) && cards.delete(key)) each.remove();
      for (const [key, prompt] of wanted)
        if (!cards.has(key)) cards.set(key, element.appendChild(card(prompt, (says) => answer(prompt.id, says))));
      countDown();
    },
  };
}
