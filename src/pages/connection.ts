import { el } from './dom.js';

/** The server beats four times in this. */
const QUIET_MS = 1000;

export interface Connection<Command> {
  /** Says whether the server is there, and why it refused the last command. */
  status: HTMLElement;
  send(this: void, command: Command): Promise<void>;
}

export function connect<News, Command>(receive: (news: News) => void, absent: string): Connection<Command> {
  const up = el('span', { class: 'up', 'data-dmi': 'alive', hidden: '' }, 'Connected');
  const down = el('span', { class: 'down' }, absent);
  const complaint = el('span', { class: 'complaint', role: 'alert' });
  let timer: number | undefined;
  const show = (connected: boolean): void => {
    up.toggleAttribute('hidden', !connected);
    down.toggleAttribute('hidden', connected);
    document.body.classList.toggle('offline', !connected);
    clearTimeout(timer);
    if (connected) timer = setTimeout(() => show(false), QUIET_MS);
  };
  const events = new EventSource('/events');
  events.addEventListener('message', ({ data }: MessageEvent<string>) => receive(JSON.parse(data) as News));
  events.addEventListener('beat', () => show(true));
  events.addEventListener('error', () => show(false));

  // One after the other, so that they arrive in order.
  let last = Promise.resolve();
  const post = async (command: Command): Promise<void> => {
    const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(command) };
    const response = await fetch('/command', request).catch(() => undefined);
    complaint.textContent = response ? await response.text().catch(() => '') : 'The command did not get through.';
  };
  return {
    status: el('p', { class: 'connection' }, up, down, complaint),
    send: (command) => (last = last.then(() => post(command))),
  };
}

/** The field for the name that goes into the record. The browser remembers it. */
export function nameField(): HTMLInputElement {
  const field = el('input', { name: 'operator', autocomplete: 'name', maxlength: 100 });
  field.value = localStorage.getItem('operator') ?? '';
  field.addEventListener('input', () => localStorage.setItem('operator', field.value));
  return field;
}
