import type { Unit } from '../kernel/unit';

/** The modes that a driver acknowledges. */
export type RequestedMode = 'SH' | 'TR' | 'OS' | 'SR' | 'RV' | 'UN' | 'SN' | 'LS';

export type Happening =
  | `${RequestedMode} acknowledged`
  | `${'Shunting' | 'Exit Shunting' | 'Non-Leading' | 'Override'} selected`
  | 'shunting granted'
  | 'level switched';

type Condition = (unit: Unit) => boolean;

const happened =
  (happening: Happening): Condition =>
  (unit) =>
    unit.modes.happened(happening);

const still: Condition = (unit) => unit.position.standstill;
const deskOpen: Condition = (unit) => unit.inputs.cab !== undefined;
const switched = happened('level switched');
const switchedToEtcs: Condition = (unit) => switched(unit) && unit.etcsLevel;
const tripOver: Condition = (unit) => unit.modes.happened('TR acknowledged') && still(unit);
const fullAuthority: Condition = (unit) => unit.supervision.hasAuthority && !unit.modeProfile.required;
const inArea = (unit: Unit, mode: 'OS' | 'SH' | 'LS'): boolean => unit.modeProfile.required?.mode === mode;

/** 4.6.3. A condition that is not here leads to Trip, and is found by a function, which calls `trip`. */
export const CONDITIONS: Partial<Record<number, Condition>> = {
  1: (unit) => unit.simulation.isolated,
  2: deskOpen,
  3: (unit) => !unit.inputs.sleeping && still(unit),
  4: (unit) => unit.simulation.powered,
  5: (unit) => unit.modes.happened('Shunting selected') && still(unit) && !unit.radioLevel,
  6: (unit) => unit.modes.happened('shunting granted') && still(unit) && unit.radioLevel,
  7: (unit) => tripOver(unit) && unit.etcsLevel,
  8: happened('SR acknowledged'),
  // FS is a mode of levels 1 to 3 (4.4.9.2), and an MA outlasts a change of level in SB.
  10: (unit) => unit.trainData !== undefined && unit.etcsLevel && fullAuthority(unit),
  13: (unit) => unit.simulation.failed,
  14: (unit) => unit.inputs.sleeping && still(unit) && !deskOpen(unit),
  15: happened('OS acknowledged'),
  19: (unit) => unit.modes.happened('Exit Shunting selected') && still(unit),
  21: (unit) => switched(unit) && unit.level === 'L0',
  22: (unit) => deskOpen(unit) && unit.shunting.stopOnDeskOpening,
  23: (unit) => deskOpen(unit) && !unit.shunting.stopOnDeskOpening,
  25: (unit) => switchedToEtcs(unit) && fullAuthority(unit),
  26: (unit) => !deskOpen(unit) && unit.shunting.continueOnDeskClosure && unit.inputs.passiveShunting,
  27: (unit) => !deskOpen(unit) && !unit.shunting.continueOnDeskClosure,
  28: (unit) => !deskOpen(unit),
  29: (unit) => !unit.simulation.powered,
  30: (unit) => !deskOpen(unit) && !unit.inputs.passiveShunting,
  31: (unit) => unit.radioLevel && fullAuthority(unit),
  // An MA that comes with a trip order is not stored.
  32: (unit) => unit.level === 'L1' && fullAuthority(unit),
  34: (unit) => switchedToEtcs(unit) && inArea(unit, 'OS'),
  35: (unit) => unit.modes.happened('Shunting selected') && unit.stms.inNationalTrip,
  37: happened('Override selected'),
  38: (unit) => switched(unit) && unit.level !== 'LNTC' && unit.stms.inNationalTrip,
  39: (unit) => switchedToEtcs(unit) && !unit.supervision.endOfAuthority,
  40: (unit) => inArea(unit, 'OS'),
  44: (unit) => switched(unit) && unit.level === 'L1' && unit.overrideActive,
  45: (unit) =>
    switched(unit) && unit.radioLevel && unit.overrideActive && unit.supervision.emergencyStop !== 'unconditional',
  46: (unit) => unit.modes.happened('Non-Leading selected') && still(unit) && unit.inputs.nonLeading,
  47: (unit) => !unit.inputs.nonLeading && still(unit),
  50: happened('SH acknowledged'),
  51: (unit) => inArea(unit, 'SH'),
  56: (unit) => switched(unit) && unit.level === 'LNTC',
  58: (unit) => unit.modes.happened('SN acknowledged') && unit.level === 'LNTC',
  59: (unit) => unit.modes.happened('RV acknowledged') && still(unit),
  60: happened('UN acknowledged'),
  61: (unit) => switchedToEtcs(unit) && inArea(unit, 'SH'),
  62: (unit) => tripOver(unit) && unit.level === 'L0' && unit.trainData !== undefined,
  63: (unit) => tripOver(unit) && unit.level === 'LNTC' && unit.trainData !== undefined,
  68: (unit) => tripOver(unit) && !unit.etcsLevel && unit.trainData === undefined,
  70: happened('LS acknowledged'),
  71: (unit) => switchedToEtcs(unit) && inArea(unit, 'LS'),
  72: (unit) => inArea(unit, 'LS'),
  73: (unit) => inArea(unit, 'OS') && !unit.modeProfile.approaches('LS'),
  74: (unit) => inArea(unit, 'LS') && !unit.modeProfile.approaches('OS'),
};
