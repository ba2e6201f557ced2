import { LEVELS, type DmiEntries } from '../../language';
import type { RbcContact } from '../data/mission-data';
import { isWithin } from '../data/train';
import { countryOf, numberOf, UNKNOWN_IDENTITY } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { LEVEL_ACTIONS, OTHER_ACTIONS } from '../tables/driver-actions';

const NO_NUMBER = 0xffffffff;
const ENTERED = 2;
const LONGEST_SR_DISTANCE = 100_000;

/** Digits as they are sent: one in four bits, from the left, and filled up with F. */
function packed(digits: string, places: number): bigint | undefined {
  return /^\d+$/.test(digits) && digits.length <= places ? BigInt(`0x${digits.padEnd(places, 'f')}`) : undefined;
}

/** JRU 24. */
function recordAdditionalData(unit: Unit, Q_RBCENTRY: 0 | 1 | 2 = 0): void {
  const { data, network } = unit;
  const { id, phone } = data.rbc.value ?? { id: UNKNOWN_IDENTITY, phone: 0n };
  unit.record({
    NID_MESSAGE: 24,
    M_ADHESION: +!data.slippery,
    NID_MN: network.id,
    ...(Q_RBCENTRY === ENTERED
      ? { Q_RBCENTRY, NID_C: countryOf(id), NID_RBC: numberOf(id), NID_RADIO: phone }
      : { Q_RBCENTRY }),
    NID_OPERATIONAL: data.runningNumber.value ?? NO_NUMBER,
  });
}

/** 5.4.3.2 E5, 3.5.3.4 h. */
export function chooseRbc(unit: Unit, contact: RbcContact, Q_RBCENTRY: 0 | 1 | 2): void {
  if (contact.id !== UNKNOWN_IDENTITY) unit.data.rbc.set(contact);
  recordAdditionalData(unit, Q_RBCENTRY);
  if (unit.startOfMission.rbcChosen(contact)) return;
  unit.sessions.call(contact);
  unit.dialogue.show();
}

/**
 * What each entry window does with the driver's value, or with the stored one if there is none.
 * A value outside the ranges of A.3.11 is not taken, and the window stays open.
 */
export const ENTRIES: { [Window in keyof DmiEntries]: (unit: Unit, value?: DmiEntries[Window]) => void } = {
  'Driver ID': (unit, id = unit.data.driverId.value) => {
    if (id === undefined || !/^[\x20-\x7e\xa0-\xff]{1,16}$/.test(id)) return;
    unit.data.driverId.set(id);
    if (!unit.startOfMission.driverIdEntered()) unit.dialogue.close();
  },

  Level: (unit, value = unit.levels.status === 'unknown' ? undefined : unit) => {
    if (!value || !LEVELS.includes(value.level)) return;
    const { level } = value;
    const { levels, train, data, dialogue } = unit;
    const offered =
      levels.table?.find((each) => each.level === level)?.ntc ?? train.offered.nationalSystems[0]?.NID_NTC;
    const choice = { level, ntc: level === 'LNTC' ? (value.ntc ?? offered ?? 0) : undefined };
    if (!isWithin(choice.ntc ?? 0, 0, 255) || !levels.offers(choice)) return;
    unit.recorder.driverAction(LEVEL_ACTIONS[level]);
    levels.select(choice);
    if (unit.startOfMission.levelChosen()) return;
    // 5.10.3.15.2.
    const canCall = unit.network.registered && data.rbc.valid;
    if (unit.radioLevel && !canCall) return dialogue.show('Main', 'Radio data');
    if (unit.radioLevel && canCall) unit.sessions.call(canCall);
    dialogue.show();
  },

  'Train running number': (unit, digits) => {
    const number = digits === undefined ? unit.data.runningNumber.value : packed(digits, 8);
    if (number === undefined) return;
    unit.data.runningNumber.set(Number(number));
    recordAdditionalData(unit);
    for (const session of unit.sessions.established) session.owesRunningNumber = true;
    unit.dialogue.close();
  },

  'Train data': (unit, entry = {}) => {
    const data = unit.train.edited(entry);
    if (data) unit.dialogue.askToValidate(data);
  },

  'RBC data': (unit, entry) => {
    const stored = unit.data.rbc.value;
    const id = entry?.id ?? stored?.id;
    const phone = entry ? packed(entry.phone, 16) : stored?.phone;
    if (id !== undefined && phone !== undefined && isWithin(id, 0, UNKNOWN_IDENTITY - 1))
      chooseRbc(unit, { id, phone }, ENTERED);
  },

  // 5.4.3.2 S3. The value is NID_MN.
  'Radio network ID': (unit, id = unit.network.id) => {
    if (!isWithin(id, 0, 0xffffff)) return;
    unit.sessions.terminateAll();
    unit.data.rbc.invalidate();
    unit.network.register(id);
    recordAdditionalData(unit);
    unit.dialogue.close();
  },

  'SR speed/distance': (unit, entry) => {
    if (!entry) return unit.dialogue.close();
    if (!isWithin(entry.speed, 0, 600, 5) || !isWithin(entry.distance, 0, LONGEST_SR_DISTANCE)) return;
    unit.sr.enter(entry.speed, entry.distance);
    unit.record({ NID_MESSAGE: 25, D_SR: entry.distance, V_SR: entry.speed });
    unit.dialogue.close();
  },

  Adhesion: (unit, rail) => {
    if (rail) unit.data.slippery = rail === 'slippery' && unit.national.Q_NVDRIVER_ADHES;
    recordAdditionalData(unit);
    unit.dialogue.close();
  },

  Language: (unit) => {
    unit.recorder.driverAction(OTHER_ACTIONS.language);
    unit.dialogue.close();
  },

  // From its lowest bit on, a code is NID_VBCMK, NID_C and, to set a cover, T_VBC.
  'Set VBC': (unit, code) => {
    if (code === undefined || !isWithin(code, 0, 0xffffff)) return;
    const cover = { NID_VBCMK: code & 63, NID_C: (code >> 6) & 1023, T_VBC: code >> 16 };
    unit.covers.set(cover, cover.T_VBC);
    unit.record({ NID_MESSAGE: 28, ...cover });
    unit.dialogue.close();
  },

  'Remove VBC': (unit, code) => {
    if (code === undefined || !isWithin(code, 0, 0xffffff)) return;
    const cover = { NID_VBCMK: code & 63, NID_C: (code >> 6) & 1023 };
    unit.covers.remove(cover);
    unit.record({ NID_MESSAGE: 29, ...cover });
    unit.dialogue.close();
  },
};
