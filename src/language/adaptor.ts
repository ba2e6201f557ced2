// The test messages of Subset-094 8.3.
import { ADAPTOR } from './catalogues';
import { decodePlain, encodePlain, type Decoded } from './codec/frames';
import type { Raw } from './codec/raw';
import type { TestMessage } from './types';

const JRI_1 = 90;

/** The last byte is filled with ones (8.3.1.3). */
export const encodeTestMessage = (message: TestMessage | Raw): Uint8Array => encodePlain(ADAPTOR, message, 1);

export const decodeTestMessage = (bytes: Uint8Array): Decoded<TestMessage> => decodePlain(ADAPTOR, bytes);

/** Puts a juridical message into JRI-1. */
export function wrapJru(JRU_MESSAGE: Uint8Array): Uint8Array {
  return encodeTestMessage({ NID_TEST_MESSAGE: JRI_1, JRU_MESSAGE });
}

/** The juridical message in a well-formed JRI-1. */
export function unwrapJru(bytes: Uint8Array): Uint8Array | undefined {
  const decoded = decodeTestMessage(bytes);
  return decoded.ok && decoded.value.NID_TEST_MESSAGE === JRI_1 ? decoded.value.JRU_MESSAGE : undefined;
}
