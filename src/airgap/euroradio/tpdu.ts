// The TPDUs of X.224 class 2 in normal format, as Subset-037-1 uses them.
import { partyBytes, readParty, type Party } from './party';
import { join, readTwoBytes, twoBytes } from './transport';

export const LONGEST_TPDU = 128;
export const DT_HEADER = 5;

const CODES = { CR: 0xe0, CC: 0xd0, DR: 0x80, DC: 0xc0, DT: 0xf0, AK: 0x60, ER: 0x70 } as const;
const CLASS_2 = 0x20;
const CALLING = 0xc1;
const CALLED = 0xc2;
const PRIORITY_1 = [0x87, 2, 0, 1];
const NORMAL_DISCONNECT = 128;
const END_OF_TSDU = 0x80;

/** `to` and `from` are the references of the two ends. */
export type Tpdu = { to: number } & (
  | {
      type: 'CR' | 'CC';
      from: number;
      credit: number;
      application: number;
      calling: Party;
      called: Party;
      data: Uint8Array;
    }
  | { type: 'DR'; from: number; data: Uint8Array }
  | { type: 'DC'; from: number }
  | { type: 'DT'; number: number; last: boolean; data: Uint8Array }
  | { type: 'AK'; credit: number; number: number }
);

function restOfHeader(tpdu: Tpdu): number[] {
  if (tpdu.type === 'DT') return [(tpdu.last ? END_OF_TSDU : 0) | tpdu.number];
  if (tpdu.type === 'AK') return [tpdu.number];
  const from = twoBytes(tpdu.from);
  if (tpdu.type === 'DC') return from;
  if (tpdu.type === 'DR') return [...from, NORMAL_DISCONNECT];
  const tsap = (code: number, party: Party): number[] => [code, 5, tpdu.application, ...partyBytes(party)];
  return [...from, CLASS_2, ...tsap(CALLING, tpdu.calling), ...tsap(CALLED, tpdu.called), ...PRIORITY_1];
}

export function encodeTpdu(tpdu: Tpdu): Uint8Array {
  const header = [CODES[tpdu.type] | ('credit' in tpdu ? tpdu.credit : 0), ...twoBytes(tpdu.to), ...restOfHeader(tpdu)];
  return join([header.length], header, 'data' in tpdu ? tpdu.data : []);
}

function parametersOf(bytes: Uint8Array): Map<number, Uint8Array> {
  const parameters = new Map<number, Uint8Array>();
  for (let at = 0; at + 1 < bytes.length; at += 2 + bytes[at + 1]!) {
    parameters.set(bytes[at]!, bytes.subarray(at + 2, at + 2 + bytes[at + 1]!));
  }
  return parameters;
}

/** Throws a RangeError at one that makes no sense. */
export function decodeTpdu(bytes: Uint8Array): Tpdu {
  const [length = 0, code = 0] = bytes;
  const type = (Object.keys(CODES) as (keyof typeof CODES)[]).find((name) => CODES[name] === (code & 0xf0));
  if (!type) throw new RangeError(`a TPDU has the unknown code ${code}`);
  if (type === 'ER') throw new RangeError(`the other end reports the X.224 error ${bytes[4]}`);
  if (length >= bytes.length || length < { CR: 6, CC: 6, DR: 6, DC: 5, DT: 4, AK: 4 }[type]) {
    throw new RangeError(`the header of a ${type} TPDU has a wrong length`);
  }
  const [to, from, data] = [readTwoBytes(bytes, 2), readTwoBytes(bytes, 4), bytes.subarray(1 + length)];
  const [credit, number] = [code & 15, bytes[4]! & 127];
  if (type === 'DT') return { type, to, number, last: bytes[4]! >= END_OF_TSDU, data };
  if (type === 'AK') return { type, to, number, credit };
  if (type === 'DC') return { type, to, from };
  if (type === 'DR') return { type, to, from, data };

  if ((bytes[6]! & 0xf0) !== CLASS_2) throw new RangeError(`a ${type} TPDU asks for class ${bytes[6]! >> 4}, not 2`);
  const parameters = parametersOf(bytes.subarray(7, 1 + length));
  const [calling, called] = [parameters.get(CALLING), parameters.get(CALLED)];
  if (calling?.length !== 5 || called?.length !== 5) throw new RangeError(`a ${type} TPDU lacks a TSAP of 5 bytes`);
  if (calling[0] !== called[0]) throw new RangeError(`the TSAPs of a ${type} TPDU name different applications`);
  const parties = { calling: readParty(calling.subarray(1)), called: readParty(called.subarray(1)) };
  return { type, to, from, credit, application: called[0]!, ...parties, data };
}
