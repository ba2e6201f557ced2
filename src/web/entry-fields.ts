// The fields of the DMI's entry windows. Pages load this file too, so it imports types only.
import type { DmiEntries, DmiInput } from '../language/dmi';

export interface Field {
  label: string;
  /** A list is a choice. */
  takes: 'text' | 'number' | readonly string[];
}

const text = (label: string): Field => ({ label, takes: 'text' });
const number = (label: string): Field => ({ label, takes: 'number' });

/** A window with a single value has one field, `value`. */
export const ENTRY_FIELDS: Record<keyof DmiEntries, Record<string, Field>> = {
  'Driver ID': { value: text('Driver ID') },
  Level: { level: { label: 'Level', takes: ['L0', 'LNTC', 'L1', 'L2', 'L3'] }, ntc: number('NID_NTC') },
  'Train running number': { value: text('Number') },
  'Train data': {
    length: number('Length (m)'),
    maxSpeed: number('Max speed (km/h)'),
    brakePercentage: number('Brake percentage'),
    NC_CDTRAIN: number('NC_CDTRAIN'),
    NC_TRAIN: number('NC_TRAIN'),
    M_AXLELOADCAT: number('M_AXLELOADCAT'),
    M_AIRTIGHT: number('M_AIRTIGHT'),
    M_LOADINGGAUGE: number('M_LOADINGGAUGE'),
  },
  'RBC data': { id: number('RBC ID'), phone: text('Phone number') },
  'Radio network ID': { value: number('NID_MN') },
  'SR speed/distance': { speed: number('Speed (km/h)'), distance: number('Distance (m)') },
  Adhesion: { value: { label: 'Rail', takes: ['slippery', 'non-slippery'] } },
  Language: { value: text('Language') },
  'Set VBC': { value: number('VBC code') },
  'Remove VBC': { value: number('VBC code') },
};

/** The fields that an entry fills in, by name. */
export function filledIn({ value }: DmiInput & { action: 'enter' }): [name: string, text: string][] {
  const values = typeof value === 'object' ? value : { value };
  return Object.entries<string | number | undefined>({ ...values }).flatMap(([name, each]) =>
    each === undefined ? [] : [[name, String(each)]],
  );
}
