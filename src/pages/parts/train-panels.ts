import { ENTRY_FIELDS } from '../../web/entry-fields.js';
import { button, el, form, onChange, panel, select } from '../dom.js';
import { fields } from './fields.js';
import type { LivePanel, Send } from './send.js';

export function trainPanel(send: Send): LivePanel {
  const gauge = (name: string): HTMLElement => el('output', { 'aria-label': name, 'aria-live': 'off' }, '–');
  const [speed, location, time] = [gauge('Speed'), gauge('Location'), gauge('Time')];
  const toggle = (label: string, what: 'power' | 'failure'): HTMLElement => {
    const made: HTMLElement = button(label, () => send({ do: what, on: made.ariaPressed !== 'true' }));
    return made;
  };
  const [power, failure] = [toggle('Power', 'power'), toggle('System failure', 'failure')];
  const wanted = el('input', {
    type: 'number',
    min: 0,
    max: 600,
    value: 30,
    required: '',
    'aria-label': 'Speed to drive at',
  });
  const way = select({ 'aria-label': 'Direction of travel' }, ['up', 'down']);
  const drive = (kmh: number): unknown => send({ do: 'speed', speed: kmh, direction: way.value as 'up' | 'down' });
  const driving = [wanted, 'km/h', way, el('button', {}, 'Drive'), button('Brake', () => drive(0))];
  return {
    element: panel(
      'Train and unit',
      el('div', { class: 'row gauges' }, speed, location, time),
      form(
        () => drive(wanted.valueAsNumber),
        { class: 'row' },
        power,
        failure,
        el('span', { class: 'gap' }),
        ...driving,
      ),
    ),
    show(live) {
      speed.textContent = `${live.speed.toFixed(1)} km/h`;
      location.textContent = `${live.location.toFixed(1)} m`;
      time.textContent = `${live.time.toFixed(1)} s`;
      power.ariaPressed = String(live.powered);
      failure.ariaPressed = String(live.failed);
    },
  };
}

export function trainDataPanel(send: Send): LivePanel {
  const data = fields(ENTRY_FIELDS['Train data']);
  const deliver = el('button', { title: 'From the external source (TDA)' }, 'Deliver');
  const fill = onChange((values: object) => data.fill(values));
  return {
    element: panel(
      'Train data',
      form(() => send({ do: 'train data', data: data.values() }), { class: 'grid' }, ...data.elements, deliver),
    ),
    show: ({ trainData }) => fill(trainData),
  };
}
