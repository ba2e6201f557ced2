/** NID_STMSTATE and NID_STMSTATEREQUEST (Subset-058 chapter 8). NP is never reported. */
export const STM_STATES = { PO: 1, CO: 2, DE: 3, CS: 4, HS: 6, DA: 7, FA: 8 } as const;
export type StmState = keyof typeof STM_STATES | 'NP';

/** NID_STMSTATEORDER. */
export const STM_ORDERS = { CO: 2, DE: 3, CS: 4, 'conditional CS': 5, HS: 6, DA: 7, FA: 8 } as const;
export type StmOrder = keyof typeof STM_ORDERS;

/** What the DMI says of a national system, whose name stands for "NTC". In the order of STM_SYSTEM_STATUS_MESSAGE. */
export const STM_STATUS_MESSAGES = [
  'NTC brake demand',
  'NTC needs data',
  'NTC failed',
  'NTC is not available',
] as const;
export type StmStatusMessage = (typeof STM_STATUS_MESSAGES)[number];
