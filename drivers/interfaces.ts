import type { ObservedInterface, UnitInterface } from '../src/record';

interface Role {
  /** An interface of the test adaptor (Subset-094 table 6), which carries test messages. */
  adaptor?: true;
  /** A bench cannot do without it. Any other that a bench file leaves out is not fitted. */
  required?: true;
  /** What can be seen of the unit on it. */
  shows?: ObservedInterface;
}

export const ROLES: Record<UnitInterface, Role> = {
  SIM: { adaptor: true, required: true },
  ODO: { adaptor: true, required: true },
  'TIU-1': { adaptor: true, required: true, shows: 'TIU' },
  'TIU-2': { adaptor: true, required: true, shows: 'TIU' },
  'TIU-3': { adaptor: true },
  'TIU-4': { adaptor: true, required: true, shows: 'TIU' },
  'TIU-5': { adaptor: true, shows: 'TIU' },
  CMD: { adaptor: true },
  TDA: { adaptor: true },
  JRI: { adaptor: true, shows: 'JRU' },
  BTM: { required: true },
  LTM: {},
  FFFIS: {},
  STM: { shows: 'STM' },
  RTM: { shows: 'RTM' },
  DMI: { required: true, shows: 'DMI' },
};

export const INTERFACES = Object.keys(ROLES) as UnitInterface[];
export const ADAPTOR_INTERFACES = INTERFACES.filter((name) => ROLES[name].adaptor);

/** What can be seen of a unit on these interfaces. */
export function shownOn(interfaces: readonly UnitInterface[]): ObservedInterface[] {
  const shown = interfaces.map((name) => ROLES[name].shows);
  return (['JRU', 'DMI', 'TIU', 'RTM', 'STM'] as const).filter((name) => shown.includes(name));
}
