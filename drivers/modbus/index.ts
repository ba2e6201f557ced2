import { addressOf, defineDriver } from '../definition';
import { modbusSchema, pinClash } from './settings';

/** Digital I/O (Subset-094 8.2) through a Modbus TCP I/O module. */
export const modbus = defineDriver({
  settings: modbusSchema,
  carries: ['SIM', 'ODO', 'TIU-1', 'TIU-2', 'TIU-4', 'CMD'],
  // The set speed, and what has a distance: the notes of table 6.
  omits: [12, 24, 41, 200],
  lockStep: false,
  places: (settings) => [addressOf(settings)],
  fault: pinClash,
  load: () => import('./channel.js'),
  loadFar: () => import('./far.js'),
});
