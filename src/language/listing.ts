// What `etcs decode` shows of a message.
import { decodeTestMessage } from './adaptor';
import { fromHex } from './codec/hex';
import type { Failure, Field } from './codec/reader';
import { decodeJru } from './jru';
import { decodeFffis } from './odometer';
import { decodeRadio } from './radio';
import type { RecorderVersion, SystemVersion } from './states';
import { decodeStm } from './stm';
import { decodeLoop, decodeTelegram } from './telegram';

export type Medium = 'balise' | 'loop' | 'radio' | 'jru' | 'adaptor' | 'stm' | 'odometer';

/** A value of more than 53 bits is a decimal string. A `warning` is about what a sound juridical message carries. */
export type Listing = { fields: [name: string, value: number | string][]; warning?: string } | { error: string };

type Outcome = Failure | { ok: true; fields: readonly Field[]; carried?: Failure | { ok: true } };

export function listFields(hex: string, medium: Medium, version: SystemVersion, recorder: RecorderVersion): Listing {
  let bytes: Uint8Array;
  try {
    bytes = fromHex(hex);
  } catch (error) {
    return { error: (error as SyntaxError).message };
  }
  const outcome = decode(bytes, medium, version, recorder);
  if (!outcome.ok) return { error: explain(outcome) };
  const fields = outcome.fields.map(([name, value]): [string, number | string] => [name, asNumber(name, value)]);
  if (outcome.carried?.ok !== false) return { fields };
  return { fields, warning: `what the record carries does not decode: ${explain(outcome.carried)}` };
}

const explain = ({ error }: Failure): string => `at bit ${error.bit}: ${error.message}`;

function decode(bytes: Uint8Array, medium: Medium, version: SystemVersion, recorder: RecorderVersion): Outcome {
  if (medium === 'balise') return decodeTelegram(bytes);
  if (medium === 'loop') return decodeLoop(bytes);
  if (medium === 'radio') return decodeRadio(bytes, version);
  if (medium === 'stm') return decodeStm(bytes);
  if (medium === 'odometer') return decodeFffis(bytes);
  if (medium === 'jru') return decodeJru(bytes, recorder);

  const message = decodeTestMessage(bytes);
  if (!message.ok || !('JRU_MESSAGE' in message.value)) return message;
  const record = decodeJru(message.value.JRU_MESSAGE, recorder);
  if (record.ok) return { ...record, fields: [...message.fields, ...record.fields] };
  return {
    ...record,
    error: { ...record.error, bit: record.error.bit + 20, message: `juridical message: ${record.error.message}` },
  };
}

function asNumber(name: string, value: Field[1]): number | string {
  if (typeof value !== 'string') return typeof value === 'bigint' ? String(value) : value;
  const characters = name === 'DRIVER_ID' ? value.padEnd(16, '\0') : value;
  const code = BigInt(`0x0${Buffer.from(characters, 'latin1').toString('hex')}`);
  return characters.length * 8 > 53 ? String(code) : Number(code);
}
