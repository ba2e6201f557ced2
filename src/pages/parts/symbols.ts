import type { DmiSymbol } from '../../language/dmi.js';
import {
  LEVEL_ACKNOWLEDGEMENT_SYMBOLS,
  LEVEL_ANNOUNCEMENT_SYMBOLS,
  LEVEL_SYMBOLS,
  MODE_ACKNOWLEDGEMENT_SYMBOLS,
  MODE_SYMBOLS,
  STATUS_SYMBOLS,
} from '../../language/recorder/symbols.js';
import { el, words } from '../dom.js';

const named = (table: Partial<Record<string, DmiSymbol>>, label = (name: string): string => name): [string, string][] =>
  Object.entries(table).map(([name, symbol]) => [symbol!, label(name)]);

export const MODES = named(MODE_SYMBOLS);
export const LEVELS = named(LEVEL_SYMBOLS);

const LABELS = new Map([
  ...MODES,
  ...LEVELS,
  ...named(MODE_ACKNOWLEDGEMENT_SYMBOLS, (mode) => `${mode}?`),
  ...named(LEVEL_ACKNOWLEDGEMENT_SYMBOLS, (level) => `${level}?`),
  ...named(LEVEL_ANNOUNCEMENT_SYMBOLS, (level) => `${level} ahead`),
  ...named(STATUS_SYMBOLS, words),
]);

/** A symbol as a word, or as its id. */
export const chip = (symbol: string): HTMLElement =>
  el('span', { 'data-symbol': symbol, title: symbol }, LABELS.get(symbol) ?? symbol);
