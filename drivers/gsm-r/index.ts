import { addressOf, defineDriver } from '../definition';
import { settings } from './settings';

/** The Radio Communication Simulator (Subset-094 6.4.14): GSM-R terminals, and Euroradio behind them. */
export const gsmR = defineDriver({
  settings,
  carries: ['RTM'],
  lockStep: false,
  places: ({ terminals, packet }) =>
    [...terminals, ...(packet ? [packet] : [])].map((place) => ('path' in place ? place.path : addressOf(place))),
  load: () => import('./channel.js'),
  loadFar: () => import('./far.js'),
});
