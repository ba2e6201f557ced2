import { AUTHORITY, AUTHORITY_FROM_1_1, AUTHORITY_FROM_2_0, AUTHORITY_X1 } from './authority';
import { CONDITIONS, CONDITIONS_1_1, CONDITIONS_3_0, CONDITIONS_FROM_2_0, CONDITIONS_X1 } from './conditions';
import { LOCATION, LOCATION_1_1, LOCATION_FROM_1_1, LOCATION_FROM_2_0, LOCATION_X1 } from './location';
import { NATIONAL_VALUES_1_1, NATIONAL_VALUES_FROM_2_0, NATIONAL_VALUES_X1 } from './national-values';
import { ORDERS, ORDERS_2_3, ORDERS_3_0, ORDERS_FROM_1_1, ORDERS_FROM_2_0, ORDERS_FROM_2_3 } from './orders';
import { SPEEDS, SPEEDS_FROM_2_0, SPEEDS_X1 } from './speeds';
import { FIXED_TEXT, PLAIN_TEXT, TEXTS_FROM_2_0, TEXTS_X1 } from './texts';

const always = { ...AUTHORITY, ...CONDITIONS, ...LOCATION, ...ORDERS, ...SPEEDS };
const from11 = { ...AUTHORITY_FROM_1_1, ...LOCATION_FROM_1_1, ...ORDERS_FROM_1_1 };

const from20 = {
  ...always,
  ...from11,
  ...AUTHORITY_FROM_2_0,
  ...CONDITIONS_FROM_2_0,
  ...LOCATION_FROM_2_0,
  ...NATIONAL_VALUES_FROM_2_0,
  ...ORDERS_FROM_2_0,
  ...SPEEDS_FROM_2_0,
  ...TEXTS_FROM_2_0,
};

const v10 = {
  ...always,
  ...AUTHORITY_X1,
  ...CONDITIONS_X1,
  ...LOCATION_X1,
  ...NATIONAL_VALUES_X1,
  ...SPEEDS_X1,
  ...TEXTS_X1,
};
const v20 = { ...from20, 72: PLAIN_TEXT, 76: FIXED_TEXT };
const v22 = { ...from20, 73: PLAIN_TEXT, 74: FIXED_TEXT };

/** The track-to-train packets of each system version. Packet 255 belongs to the framing of telegrams. */
export const TRACK_PACKETS = {
  '1.0': v10,
  '1.1': { ...v10, ...from11, ...CONDITIONS_1_1, ...LOCATION_1_1, ...NATIONAL_VALUES_1_1 },
  '2.0': v20,
  '2.1': v20,
  '2.2': v22,
  '2.3': { ...v22, ...ORDERS_FROM_2_3, ...ORDERS_2_3 },
  '3.0': { ...v22, ...ORDERS_FROM_2_3, ...ORDERS_3_0, ...CONDITIONS_3_0 },
};

/** SRS 8.4.2.1. */
export const TELEGRAM_HEADER = {
  Q_UPDOWN: 1,
  M_VERSION: 7,
  Q_MEDIA: 1,
  N_PIG: 3,
  N_TOTAL: 3,
  M_DUP: 2,
  M_MCOUNT: 8,
  NID_C: 10,
  NID_BG: 14,
  Q_LINK: 1,
};

/** SRS 8.4.3.1. */
export const LOOP_HEADER = { Q_UPDOWN: 1, M_VERSION: 7, Q_MEDIA: 1, NID_C: 10, NID_LOOP: 14 };
