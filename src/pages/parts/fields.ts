import type { Field } from '../../web/entry-fields.js';
import { el, labelled, select } from '../dom.js';

export interface Fields {
  elements: HTMLElement[];
  /** Those that are not empty. */
  values(): Record<string, string | number>;
  fill(values: object): void;
}

export function fields(table: Record<string, Field>): Fields {
  const controls = Object.entries(table).map(([name, { label, takes }]) => ({
    name,
    label,
    takes,
    control:
      typeof takes === 'string'
        ? el('input', { name, type: takes, min: 0, autocomplete: 'off' })
        : select({ name }, ['', ...takes]),
  }));
  return {
    elements: controls.map(({ label, control }) => labelled(label, control)),
    values: () =>
      Object.fromEntries(
        controls
          .filter(({ control }) => control.value !== '')
          .map(({ name, takes, control }) => [name, takes === 'number' ? Number(control.value) : control.value]),
      ),
    fill(values) {
      for (const { name, control } of controls) control.value = String((values as Record<string, number>)[name] ?? '');
    },
  };
}
