import type { DmiButton, DmiWindow } from '../../language';
import type { RbcContact } from '../data/mission-data';
import type { Toggle } from '../kernel/kernel';
import { UNKNOWN_IDENTITY } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { TOGGLE_ACTIONS } from '../tables/driver-actions';
import { modes } from '../tables/modes';
import { chooseRbc } from './entries';

type Test = (unit: Unit) => boolean;

export interface Button {
  readonly enabled: Test;
  /** The window that it opens, or what it does. */
  readonly leadsTo: DmiWindow | ((unit: Unit) => void);
}

const SHORT_NUMBER: RbcContact = { id: UNKNOWN_IDENTITY, phone: 0xffffffffffffffffn };

function inModes(list: string): Test {
  const set = modes(list);
  return (unit) => set.has(unit.mode);
}

const all =
  (...tests: Test[]): Test =>
  (unit) =>
    tests.every((test) => test(unit));
const any =
  (...tests: Test[]): Test =>
  (unit) =>
    tests.some((test) => test(unit));

const always: Test = () => true;
const still: Test = (unit) => unit.position.standstill;
const id: Test = (unit) => unit.data.driverId.valid !== undefined;
const level: Test = (unit) => unit.levels.status === 'valid';
const data: Test = (unit) => unit.trainData !== undefined;
const number: Test = (unit) => unit.data.runningNumber.valid !== undefined;
const radioLevel: Test = (unit) => unit.radioLevel;
const session: Test = (unit) => unit.sessions.supervising !== undefined;
const dataAcknowledged: Test = (unit) => !unit.radioLevel || !unit.sessions.supervising?.awaitsTrainDataAck;
const ready = all(still, id, level);
const standBy = all(inModes('SB'), still);
const postTrip = all(inModes('PT'), still, (unit) => unit.tripProcedure.mayGoOn);
const settings = any(standBy, inModes('SH FS LS SR OS NL UN TR PT SN RV'));
const canCall = all(ready, radioLevel, inModes('SB FS LS SR OS NL PT'), (unit) => unit.network.registered);

function toggle(name: Toggle): Button {
  return {
    enabled: (unit) => unit.dmi.offered.has(name),
    leadsTo: ({ dmi, recorder }) => {
      dmi.toggled[name] = !dmi.toggled[name];
      recorder.driverAction(TOGGLE_ACTIONS[name][dmi.toggled[name] ? 'show' : 'hide']);
    },
  };
}

const opens = (window: DmiWindow, enabled = always): Button => ({ enabled, leadsTo: window });

/** When each button is enabled (4.7.2, and the DMI specification's tables), and what it does. */
export const BUTTONS: Record<Exclude<DmiButton, 'Close'>, Button> = {
  Main: opens('Main'),
  Override: opens('Override'),
  'Data view': opens('Data view'),
  Special: opens('Special'),
  Settings: opens('Settings'),
  'Speed information': toggle('Speed information'),
  'Geographical position': toggle('Geographical position'),
  'Tunnel stopping area': toggle('Tunnel stopping area'),
  'Track ahead free': {
    enabled: (unit) => unit.trackAheadFree.shown,
    leadsTo: (unit) => unit.trackAheadFree.confirm(),
  },

  Start: {
    enabled: any(
      all(standBy, ready, data, number, dataAcknowledged),
      all(postTrip, data),
      all(inModes('SR'), radioLevel, session),
    ),
    leadsTo: (unit) => unit.start.select(),
  },
  'Driver ID': opens(
    'Driver ID',
    any(
      all(standBy, ready),
      all(
        inModes('SH FS LS SR OS NL UN SN'),
        any(still, (unit) => unit.national.M_NVDERUN),
      ),
    ),
  ),
  'Train data': opens('Train data', all(ready, inModes('SB FS LS SR OS UN SN'))),
  Level: opens('Level', all(still, id, inModes('SB FS LS SR OS NL UN SN'))),
  'Train running number': opens('Train running number', any(all(standBy, ready), inModes('FS LS SR OS NL UN SN'))),
  Shunting: {
    enabled: any(
      all(
        ready,
        inModes('SB FS LS SR OS UN SN'),
        any(session, (unit) => !unit.radioLevel),
      ),
      postTrip,
    ),
    leadsTo: (unit) => unit.shunting.select(),
  },
  'Exit Shunting': { enabled: all(still, inModes('SH')), leadsTo: (unit) => unit.modes.note('Exit Shunting selected') },
  'Non-Leading': {
    enabled: all(ready, inModes('SB SH FS LS SR OS'), (unit) => unit.inputs.nonLeading),
    leadsTo: (unit) => unit.modes.note('Non-Leading selected'),
  },
  'Maintain Shunting': {
    enabled: all(inModes('SH'), (unit) => unit.inputs.passiveShunting),
    leadsTo: (unit) => {
      unit.shunting.continueOnDeskClosure = true;
      unit.dialogue.show();
    },
  },
  'Radio data': opens('Radio data', all(ready, inModes('SB FS LS SR OS NL PT UN SN'))),

  // 5.8.2.1.
  EOA: {
    enabled: all(
      (unit) => unit.position.speed <= unit.national.V_NVALLOWOVTRP,
      any(
        inModes('SH'),
        all(data, number, any(inModes('FS LS SR OS UN SN PT'), all(inModes('SB'), radioLevel, id, level))),
      ),
    ),
    leadsTo: (unit) => unit.override.select(),
  },

  Adhesion: opens(
    'Adhesion',
    all((unit) => unit.national.Q_NVDRIVER_ADHES, any(inModes('FS LS SR OS UN SN'), all(standBy, ready, data))),
  ),
  'SR speed/distance': opens('SR speed/distance', all(still, inModes('SR'))),
  'Train integrity': {
    enabled: all(ready, data, inModes('SB FS LS SR OS PT')),
    leadsTo: (unit) => {
      unit.reports.confirmIntegrity();
      unit.dialogue.show();
    },
  },

  Language: opens('Language', settings),
  'System version': opens('System version', settings),
  'Set VBC': opens('Set VBC', standBy),
  'Remove VBC': opens(
    'Remove VBC',
    all(standBy, (unit) => unit.covers.stored.length > 0),
  ),

  'Contact last RBC': {
    enabled: all(canCall, (unit) => unit.data.rbc.value !== undefined),
    leadsTo: (unit) => chooseRbc(unit, unit.data.rbc.value!, 0),
  },
  'Use short number': { enabled: canCall, leadsTo: (unit) => chooseRbc(unit, SHORT_NUMBER, 1) },
  'Enter RBC data': opens('RBC data', canCall),
  'Radio network ID': opens('Radio network ID', ready),
};
