import {
  encodeTelegram,
  type BitString,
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
