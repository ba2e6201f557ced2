import type { Live, Progress, ScenarioEntry } from '../../console/protocol.js';
import { button, el, labelled, onChange, panel, select } from '../dom.js';
import type { Send } from './send.js';

const PACES: [string, string][] = [
  ['1', 'Real time'],
  ['4', '4 times'],
  ['20', '20 times'],
  ['0', 'Fastest'],
];
const STATES = {
  listing: 'Reading the scenarios',
  idle: 'Ready',
  starting: 'Starting',
  running: 'Running',
  stopping: 'Stopping',
};

export interface ScenarioPanel {
  element: HTMLElement;
  list(scenarios: ScenarioEntry[]): void;
  show(progress: Progress, pace: number, live: Live | null): void;
}

export function scenarioPanel(send: Send): ScenarioPanel {
  const choice = select({ name: 'scenario', 'aria-label': 'Scenario' }, []);
  const pace = select({ name: 'pace' }, PACES);
  const start = button('Start', () => send({ do: 'start', scenario: choice.value }), { class: 'main' });
  const stop = button('Stop', () => send({ do: 'stop' }));
  const reload = button('Reload', () => send({ do: 'list' }), { title: 'Read the scenarios again' });
  const text = el('p', { class: 'progress', role: 'status' });
  pace.addEventListener('change', () => void send({ do: 'pace', pace: Number(pace.value) }));
  const setPace = onChange((value: number) => (pace.value = String(value)));
  const write = onChange(([{ state, title, verdict, reason }, step]: [Progress, string | undefined]) =>
    text.replaceChildren(
      el('b', { class: verdict ?? state }, verdict ?? STATES[state]),
      ' ',
      [title, state === 'running' ? step : reason].filter(Boolean).join('\n'),
    ),
  );
  return {
    element: panel('Scenario', el('div', { class: 'row' }, choice, reload, start, stop, labelled('Pace', pace)), text),
    list(scenarios) {
      const chosen = choice.value;
      const groups = new Map<string, HTMLElement>();
      for (const { id, group, title } of scenarios) {
        if (!groups.has(group)) groups.set(group, el('optgroup', { label: group }));
        groups.get(group)!.append(el('option', { value: id }, title));
      }
      choice.replaceChildren(...groups.values());
      if (scenarios.some(({ id }) => id === chosen)) choice.value = chosen;
    },
    show(progress, chosenPace, live) {
      for (const each of [choice, start, reload]) each.disabled = progress.state !== 'idle';
      stop.disabled = progress.state !== 'running' && progress.state !== 'starting';
      pace.disabled = live?.paced === false;
      setPace(pace.disabled ? 1 : chosenPace);
      write([progress, live?.step]);
    },
  };
}
