export { USER_BITS, type TelegramFormat } from './format';
export { shape } from './shape';
export { brokenCondition, unshape, type Unshaped } from './unshape';
export { frameCheck } from './euroradio/crc';
export { encodeHdlcFrame, HdlcDeframer, type HdlcFrame } from './euroradio/hdlc-framing';
export { IDLE_LINE, lineFrame, LineReader, withBitError, type LineAddress, type LineFrame } from './device-line';
