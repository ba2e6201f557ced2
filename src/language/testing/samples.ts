import {
  encodeTelegram,
  type BitString,
  type JruHeader,
  type Raw,
  type SystemVersion,
  type TelegramHeader,
  type TrackPacket,
} from '..';

export const HEADER: TelegramHeader = {
  Q_UPDOWN: 1,
  M_VERSION: 33,
  Q_MEDIA: 0,
  N_PIG: 0,
  N_TOTAL: 1,
  M_DUP: 0,
  M_MCOUNT: 255,
  NID_C: 352,
  NID_BG: 7,
  Q_LINK: 1,
};

/** A telegram of version 2.1 with these packets. */
export function sendPacket(...packets: (TrackPacket<SystemVersion> | Raw)[]): BitString {
  return encodeTelegram({ ...HEADER, packets });
}

/** 2024-03-15 12:30:45.5, 250 m past group 1/100 at 80 km/h, in version 2.0, level 1 and FS. */
// prettier-ignore
export const JRU_HEADER: JruHeader = {
  YEAR: 24, MONTH: 3, DAY: 15, HOUR: 12, MINUTES: 30, SECONDS: 45, TTS: 10,
  Q_SCALE: 1, NID_LRBG: 16484, D_LRBG: 250, Q_DIRLRBG: 1, Q_DLRBG: 1, L_DOUBTOVER: 12, L_DOUBTUNDER: 12,
  V_TRAIN: 80, DRIVER_ID: '1234', NID_ENGINE: 0x012345, M_VERSION: 32, M_LEVEL: 2, M_MODE: 0,
};
