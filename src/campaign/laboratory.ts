import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { LAYOUT } from './layout';
import { readStored, writeStored } from './stored';

const text = z.string().trim().optional();
const party = z.strictObject({ name: text, address: text }).optional();

/** What ISO/IEC 17025 7.8.2 and 7.8.8 ask of a test report, and no run can know. */
const particularsSchema = z.strictObject({
  format: z.literal(1),
  reportNumber: text,
  replaces: z.strictObject({ reportNumber: z.string().min(1), reason: z.string().min(1) }).optional(),
  laboratory: party,
  place: text,
  customer: party,
  item: z
    .strictObject({
      manufacturer: text,
      serialNumber: text,
      condition: text,
      received: z.iso.date('give a date such as 2026-03-31').optional(),
      optionalFunctions: z.array(z.string()).optional(),
    })
    .optional(),
  /** The edition of the test specification, and whatever else names the method. */
  method: text,
  /** Additions to the method, deviations and exclusions from it. */
  deviations: z.array(z.string()).optional(),
  authorisedBy: z.strictObject({ name: text, function: text }).optional(),
});

export type Particulars = z.infer<typeof particularsSchema>;

const read = (file: string): Particulars => readStored(file, 'a laboratory file', particularsSchema);

export function readParticulars(folder: string): Particulars {
  const file = path.join(folder, LAYOUT.laboratory);
  return fs.existsSync(file) ? read(file) : { format: 1 };
}

export function adoptParticulars(folder: string, from: string): void {
  writeStored(path.join(folder, LAYOUT.laboratory), read(from));
}

export function missingParticulars({ laboratory, customer, item, authorisedBy, ...rest }: Particulars): string[] {
  const required = {
    'report number': rest.reportNumber,
    "laboratory's name": laboratory?.name,
    "laboratory's address": laboratory?.address,
    'place of testing': rest.place,
    "customer's name": customer?.name,
    "customer's address": customer?.address,
    'serial number': item?.serialNumber,
    'condition of the item': item?.condition,
    'date of receipt': item?.received,
    'edition of the test specification': rest.method,
    'who authorises the report': authorisedBy?.name,
  };
  return Object.entries(required).flatMap(([name, value]) => (value ? [] : [name]));
}
