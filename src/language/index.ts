export * from './dmi';
export * from './signals';
export * from './states';
export type * from './types';

export { decodeTestMessage, encodeTestMessage, unwrapJru, wrapJru } from './adaptor';
export { decodeJru, encodeJru, type DecodedCarried, type DecodedJru } from './jru';
export { decodeRadio, encodeRadio, isTrackMessage } from './radio';
export {
  decodeLoop,
  decodeTelegram,
  encodeLoop,
  encodeTelegram,
  type DecodedLoop,
  type DecodedTelegram,
} from './telegram';

export { EncodeError, type DecodeCause, type DecodeError } from './codec/errors';
export type { Decoded, Success } from './codec/frames';
export { fromHex, toHex } from './codec/hex';
export { isRaw, raw, type Raw, type RawBits, type RawField } from './codec/raw';
export type { Failure, Field } from './codec/reader';
export type { BitString } from './codec/writer';

export { jruTitle, senderOf, type Sender } from './catalogues';
export { canonicalName } from './names';
export { JRU_MESSAGES, type JruTitle } from './tables/jru-titles';
export { TEST_MESSAGES } from './tables/test-messages';
export { readableAs, versionCode, versionOf, type VersionsUpTo } from './versions';
