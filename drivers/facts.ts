// What a run record keeps of a link.
import { TEST_MESSAGES } from '../src/language';
import type { LinkFacts, ObservedInterface } from '../src/record';
import { INTERFACES, shownOn } from './interfaces';
import { driverOf } from './registry';
import type { LinkSettings } from './settings';

export function linkFacts({ clock, interfaces }: LinkSettings): LinkFacts {
  const drivers = INTERFACES.flatMap((name) => (interfaces[name] ? [[name, interfaces[name].driver] as const] : []));
  const uncarried = Object.entries(TEST_MESSAGES).filter(([number, { port }]) => {
    const transport = interfaces[port];
    return !transport || driverOf(transport).omits?.includes(Number(number));
  });
  const dmi = interfaces.DMI && driverOf(interfaces.DMI).sees?.(interfaces.DMI);
  return {
    clock,
    drivers: Object.fromEntries(drivers),
    uncarried: uncarried.map(([number]) => Number(number)),
    ...(dmi && { dmi }),
  };
}

export function observable({ interfaces }: LinkSettings): ObservedInterface[] {
  return shownOn(INTERFACES.filter((name) => interfaces[name]));
}
