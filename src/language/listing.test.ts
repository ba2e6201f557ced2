import { expect, test } from 'vitest';
import { encodeJru, packets, raw, toHex, wrapJru } from '.';
import { listFields, type Medium } from './listing';
import { JRU_HEADER, sendPacket } from './testing/samples';

const list = (bytes: Uint8Array | string, medium: Medium) =>
  listFields(typeof bytes === 'string' ? bytes : toHex(bytes), medium, '2.1', '3.1.0');
const fieldsOf = (bytes: Uint8Array, medium: Medium) => (list(bytes, medium) as { fields: unknown[] }).fields;

const general = encodeJru({ ...JRU_HEADER, NID_MESSAGE: 1 }, '3.1.0');

test('a value of more than 53 bits is a decimal string', () => {
  expect(fieldsOf(sendPacket(packets.sessionManagement({ rbc: 1 })).bytes, 'balise')).toContainEqual([
    'NID_RADIO',
    '18446744073709551615',
  ]);
  expect(fieldsOf(general, 'jru')).toContainEqual(['DRIVER_ID', String(0x31323334n << 96n)]);
});

test('JRI-1 goes on into its juridical message', () => {
  expect(fieldsOf(wrapJru(general), 'adaptor')).toEqual([
    ['NID_TEST_MESSAGE', 90],
    ['L_TEST_MESSAGE', 42],
    ...fieldsOf(general, 'jru'),
  ]);
  expect(list('5A00463F', 'adaptor')).toEqual({
    error: 'at bit 20: juridical message: Subset-027 v3.1.0 has no message 99',
  });
});

test('a record is listed with a warning when what it carries does not decode', () => {
  const record = encodeJru({ ...JRU_HEADER, NID_MESSAGE: 6, telegram: raw.bits('A') }, '3.1.0');
  expect(list(record, 'jru')).toHaveProperty(
    'warning',
    'what the record carries does not decode: at bit 1: the data end before M_VERSION does',
  );
  expect(fieldsOf(record, 'jru')[0]).toEqual(['NID_MESSAGE', 6]);
});

test('bad hex is an error', () => {
  expect(list('9Bxy', 'radio')).toEqual({ error: '"x" after 2 digits is not a hex digit' });
});
