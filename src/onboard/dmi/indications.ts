import { LEVEL_SYMBOLS } from '../../language';
import type { Unit } from '../kernel/unit';

/** Puts the state of the unit on the screen (4.7.2), once the cycle has settled it. */
export function showState(unit: Unit): void {
  const { dmi, dialogue, rules, levels, tiu } = unit;
  if (!dmi.lit) return;
  dmi.place('mode', rules.modeSymbols[unit.mode]);
  dmi.set('window', dialogue.window);
  if (!unit.working) return;
  dmi.place('level', levels.status === 'valid' ? LEVEL_SYMBOLS[unit.level] : undefined);
  dmi.place('announcement', levels.announcement);
  dmi.place('radio', unit.sessions.symbol);
  dmi.symbol('ST01', tiu.service || tiu.emergency);
  dmi.symbol('ST05', dialogue.window === 'Main' && dialogue.waiting);
  dmi.symbol('MO03', unit.override.shown);
  dmi.symbol('DR02', unit.trackAheadFree.shown);
  dmi.set('speed', Math.round(unit.position.speed));
  dmi.set('buttons', dialogue.buttons);
}
