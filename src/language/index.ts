export * from './dmi';
export * from './signals';
export * from './states';
export type * from './types';

export { decodeTestMessage, encodeTestMessage, unwrapJru, wrapJru } from './adaptor';
export { decodeJru, encodeJru, type DecodedCarried, type DecodedJru } from './jru';
export { decodeRadio, encodeRadio, isTrackMessage } from './radio';
export * from './odometer';
export * from './stm';
export {
  STM_ORDERS,
  STM_STATES,
  STM_STATUS_MESSAGES,
  type StmOrder,
  type StmState,
  type StmStatusMessage,
} from './stm-states';
export {
  decodeLoop,
  decodeTelegram,
  encodeLoop,
  encodeLoopBits,
  encodeTrackPacket,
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
export { unreachable, type Combination } from './combinations';
export { JRU_MESSAGES, type JruTitle } from './tables/jru-titles';
export { TEST_MESSAGES } from './tables/test-messages';
export { readableAs, versionCode, versionOf, type VersionsUpTo } from './versions';

export { decodeSerialFrame, encodeSerialFrame, ETX, STX } from './serial';

export type { Definition, Layout } from './codec/layout';
export { buildValue, variablesOf, type Ask, type Slot } from './codec/walk';
export { buildMessage, buildPacket, type Given } from './build';
export { contentsFault, mayTransmit, messageContents } from './contents';
export { jruDefinition, messageDefinition, messageTitle, packetDefinition, packetTitle } from './definitions';
export { LOOP_HEADER, TELEGRAM_HEADER } from './tables/track-packets';
export { isSpare, metres, spareValues, variable, widthsOf, type Variable } from './variables';

export * from './recorder/codes';
export * from './recorder/status-messages';
export * from './recorder/symbols';
export * from './recorder/time';

export * as packets from './packets';
export { levelVariables } from './packets/identities';
export { decimalDigits } from './packets/units';
