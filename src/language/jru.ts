// Juridical messages (Subset-027 chapter 4), with the telegram or message that numbers 5 to 10 carry.
import { JRU } from './catalogues';
import { EncodeError, within } from './codec/errors';
import { decodePlain, encodePlain, type Success } from './codec/frames';
import { isRaw, raw, type Raw, type RawBits } from './codec/raw';
import type { Values } from './codec/read';
import type { Failure, Field } from './codec/reader';
import { decodeRadio, encodeRadio } from './radio';
import { SYSTEM_VERSIONS, type RecorderVersion, type SystemVersion } from './states';
import { decodeLoop, decodeTelegram, encodeLoopBits, encodeTelegram } from './telegram';
import type { JruMessage, LoopMessage, RadioMessage, Telegram } from './types';
import { readableAs } from './versions';

type CarriedValue = Telegram<SystemVersion> | LoopMessage<SystemVersion> | RadioMessage<SystemVersion>;
export type DecodedCarried = Failure | (Success<CarriedValue> & { version: SystemVersion });

/** `fields` goes on into what the message carries, and `packetFields` are the packets of that. */
export type DecodedJru<R extends RecorderVersion = RecorderVersion> =
  Failure | (Success<JruMessage<R>> & { carried?: DecodedCarried });

const TELEGRAM = 6;
const LOOP = 7;
const PROPRIETARY = 255;

const carries = (number: unknown): boolean => typeof number === 'number' && number >= 5 && number <= 10;
const keyOfCarried = (number: unknown): string => (number === TELEGRAM ? 'telegram' : 'message');

/** A typed radio message is encoded by the header's M_VERSION. To record the bytes that were heard, use `raw.bits`. */
export function encodeJru(message: JruMessage<RecorderVersion> | Raw, recorder: RecorderVersion): Uint8Array {
  const values = message as Values;
  const key = keyOfCarried(values.NID_MESSAGE);
  const carried = carries(values.NID_MESSAGE) ? (values[key] as object | undefined) : undefined;
  const flat = carried && !isRaw(carried) ? { ...values, [key]: encodeCarried(values, carried) } : values;
  return encodePlain(JRU[recorder], flat, 0);
}

function encodeCarried({ NID_MESSAGE, M_VERSION }: Values, carried: object): RawBits {
  try {
    if (NID_MESSAGE === TELEGRAM) return { raw: 'bits', ...encodeTelegram(carried as Telegram) };
    if (NID_MESSAGE === LOOP) return { raw: 'bits', ...encodeLoopBits(carried as LoopMessage) };
    const version = readableAs(M_VERSION as number);
    if (!version)
      throw new EncodeError(`M_VERSION = ${String(M_VERSION)} is no system version`, 'M_VERSION', M_VERSION, 7);
    return raw.bits(encodeRadio(carried as RadioMessage, version));
  } catch (error) {
    throw within(`juridical message ${String(NID_MESSAGE)}`, error);
  }
}

/** What a record carries stays raw in `value` if it does not decode, and `carried` then has the error. */
export function decodeJru<R extends RecorderVersion>(bytes: Uint8Array, recorder: R): DecodedJru<R> {
  const record = decodePlain<JruMessage<R>>(JRU[recorder], bytes);
  if (!record.ok) return record;
  const values = record.value as Values;
  if (values.NID_MESSAGE === PROPRIETARY) {
    const data: Field = ['PROPRIETARY_DATA', String.fromCharCode(...(values.PROPRIETARY_DATA as Uint8Array))];
    const fields = [...record.fields, data];
    return { ...record, fields, ownFields: fields };
  }
  if (!carries(values.NID_MESSAGE)) return record;

  const key = keyOfCarried(values.NID_MESSAGE);
  const operated = readableAs(values.M_VERSION as number);
  const carried = decodeCarried(values.NID_MESSAGE, values[key] as RawBits, operated);
  if (!carried.ok) return { ...record, carried };
  const isRadio = values.NID_MESSAGE !== TELEGRAM && values.NID_MESSAGE !== LOOP;
  if (!isRadio || carried.version === operated) values[key] = carried.value;
  return { ...record, fields: [...record.fields, ...carried.fields], packetFields: carried.packetFields, carried };
}

function decodeCarried(number: unknown, data: RawBits, operated: SystemVersion | undefined): DecodedCarried {
  if (number === TELEGRAM) return decodeTelegram(data);
  if (number === LOOP) return decodeLoop(data);
  // The header holds the operated version. A session may have another, as before a transition (SRS 3.17.2.8).
  let failure: Failure | undefined;
  for (const version of new Set([operated ?? '2.1', '2.1', ...SYSTEM_VERSIONS] as const)) {
    const decoded = decodeRadio(data.bytes, version);
    if (decoded.ok) return { ...decoded, version };
    failure ??= decoded;
  }
  return failure!;
}
