import { addressOf, defineDriver } from '../definition';
import { settings } from './settings';

/** The BCS and the LCS (Subset-094 6.4.16 and 6.4.17): a generator that is told ahead what to send, when and where. */
export const signalGenerator = defineDriver({
  settings,
  carries: ['BTM', 'LTM'],
  lockStep: false,
  places: (given) => [addressOf(given)],
  load: () => import('./channel.js'),
  loadFar: () => import('../wire/far.js'),
});
