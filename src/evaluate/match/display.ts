import {
  DMI_MENUS,
  LEVEL_SYMBOLS,
  MODE_SYMBOLS,
  type DmiButton,
  type DmiDisplay,
  type DmiSymbol,
} from '../../language';
import type { Condition, DmiPattern } from '../../record';
import { meets } from './conditions';
import type { References } from './content';

type Shown = string | number;

const bySymbol = (table: Partial<Record<string, DmiSymbol>>): Map<DmiSymbol | undefined, string> =>
  new Map(Object.entries(table).map(([name, symbol]) => [symbol, name]));
const MEANINGS = { mode: bySymbol(MODE_SYMBOLS), level: bySymbol(LEVEL_SYMBOLS) };

const LISTS = {
  symbol: 'symbols',
  button: 'buttons',
  statusMessage: 'statusMessages',
  plainText: 'plainTexts',
  fixedText: 'fixedTexts',
  plannedSpeed: 'plannedSpeeds',
  plannedGradient: 'plannedGradients',
  plannedOrder: 'plannedOrders',
} as const;

/** The part of the display from which a part of a pattern is read. */
export function displayPartOf(part: keyof DmiPattern): keyof DmiDisplay {
  if (part === 'mode' || part === 'level') return 'symbols';
  if (part === 'disabledButton') return 'buttons';
  return (part in LISTS ? LISTS[part as keyof typeof LISTS] : part) as keyof DmiDisplay;
}

/** All that a display shows for one part of a pattern. */
export function shownFor(part: keyof DmiPattern, display: DmiDisplay): readonly Shown[] {
  if (part === 'mode' || part === 'level') {
    return display.symbols.map((symbol) => MEANINGS[part].get(symbol)).filter((name) => name !== undefined);
  }
  if (part === 'disabledButton') return buttonsOf(display).filter((button) => !display.buttons.includes(button));
  const value = display[displayPartOf(part)];
  return value === null ? [] : typeof value === 'object' ? value : [value];
}

function buttonsOf({ window }: DmiDisplay): DmiButton[] {
  if (window === null) return [];
  const menu = (DMI_MENUS as Partial<Record<string, readonly DmiButton[]>>)[window] ?? [];
  return window === 'Default' ? [...menu] : [...menu, 'Close'];
}

type Wanted = Condition | readonly Condition[] | true;

const isChoice = (wanted: Wanted): wanted is readonly Condition[] => Array.isArray(wanted);

export function partsOf(pattern: DmiPattern): [keyof DmiPattern, Condition][] {
  return (Object.entries(pattern) as [keyof DmiPattern, Wanted | undefined][]).flatMap(([part, wanted]) => {
    if (wanted === undefined) return [];
    return [[part, wanted === true ? { allOf: [] } : isChoice(wanted) ? { oneOf: wanted } : wanted]];
  });
}

export function shows(parts: ReturnType<typeof partsOf>, display: DmiDisplay, references: References): boolean {
  return parts.every(([name, condition]) => {
    const reference = references({ name, carried: false });
    return shownFor(name, display).some((value) => meets(condition, { name, value }, reference));
  });
}

/** Why no display could ever show a pattern, if so. */
export function neverShown(pattern: DmiPattern): string | undefined {
  if (partsOf(pattern).length === 0) return 'it asks nothing of the DMI';
  const modes = [pattern.mode ?? []].flat();
  if (modes.length === 0 || modes.some((mode) => MODE_SYMBOLS[mode])) return undefined;
  return `the DMI has no symbol for the mode ${modes.join(' or ')}`;
}
