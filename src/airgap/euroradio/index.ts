// The Euroradio layers of Subset-037, for the on-board's end and the trackside's. They run on the wall clock.
export { AleTransport } from './ale';
export { Caller, type CallOptions } from './caller';
export { CircuitTransport, type CircuitOptions } from './circuit';
export { LINK_DEFAULTS } from './hdlc-link';
export { KeyTable, kmacFault, type KeyEntry } from './keys';
export { identityText, isUnknown, partyText, UNKNOWN_ID, type Party } from './party';
export { Responder, type ResponderUser } from './responder';
export type { Ending, SafeConnection, SafeOptions, SafeUser } from './safe-connection';
export { answerOverTcp, callOverTcp, EURORADIO_PORT } from './tcp';
export type { Bearer, Transport } from './transport';
