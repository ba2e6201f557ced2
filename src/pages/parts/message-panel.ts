import { KEPT_MESSAGES, type Message } from '../../console/protocol.js';
import { el, panel } from '../dom.js';

const KINDS: Message['kind'][] = ['Balise', 'Loop', 'Radio', 'STM', 'TIU', 'JRU', 'DMI', 'Lab'];

export function messagePanel(): { element: HTMLElement; add(messages: Message[], fresh: boolean): void } {
  const list = el('ol', { class: 'messages', tabindex: 0, 'aria-label': 'Decoded messages' });
  const hidden = new Set(['JRU']);
  const filters = KINDS.map((kind) => {
    const box = el('input', { type: 'checkbox' });
    box.checked = !hidden.has(kind);
    box.addEventListener('change', () => {
      hidden[box.checked ? 'delete' : 'add'](kind);
      for (const row of list.querySelectorAll<HTMLElement>(`[data-kind=${kind}]`)) row.hidden = !box.checked;
      list.scrollTop = list.scrollHeight;
    });
    return el('label', {}, box, kind);
  });
  const rowOf = ({ time, location, kind, text }: Message): HTMLElement => {
    const cells = [`${time.toFixed(1)} s`, `${location.toFixed(1)} m`, kind, text].map((cell) => el('span', {}, cell));
    return el('li', { 'data-kind': kind, ...(hidden.has(kind) && { hidden: '' }) }, ...cells);
  };
  return {
    element: panel('Messages', el('div', { class: 'row' }, ...filters), list),
    add(messages, fresh) {
      if (fresh) list.replaceChildren();
      if (messages.length === 0) return;
      const following = list.scrollHeight - list.scrollTop - list.clientHeight < 30;
      list.append(...messages.map(rowOf));
      while (list.childElementCount > KEPT_MESSAGES) list.firstElementChild!.remove();
      if (following) list.scrollTop = list.scrollHeight;
    },
  };
}
