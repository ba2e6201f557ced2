import type { Context } from '../context';
import type { Modules } from '../modules';

/** What a device needs of the facility. Devices are loaded and attached only for the tests that use them. */
export interface Host {
  lab: Context;
  modules: Modules;
  seed: number;
}

/** Passes settings on to a device that is the unit under test. */
export type SetDevice = (settings: object) => void;
