// The system status messages of the DMI, and their bits in SYSTEM_STATUS_MESSAGE (Subset-027 4.2.4.23).
import type { RecorderVersion } from '../states';

const always = [
  'Balise read error',
  'Trackside malfunction',
  'Communication error',
  'Entering FS',
  'Entering OS',
  'Runaway movement',
  'SH refused',
  'SH request failed',
  'Trackside not compatible',
  'Train data changed',
  'Train is rejected',
  'Unauthorized passing of EOA / LOA',
  'No MA received at level transition',
  'SR distance exceeded',
  'SH stop order',
  'SR stop order',
  'Emergency stop',
  'RV distance exceeded',
  'No track description',
  'Route unsuitable - axle load category',
  'Route unsuitable - loading gauge',
  'Route unsuitable - traction system',
] as const;

const v3 = [...always, 'Radio network registration failed'] as const;

const v4 = [
  ...always,
  'GSM-R network registration failed',
  'FRMCS network registration failed',
  'PT distance exceeded',
  'NL no longer permitted',
  'Odometer impaired',
  'SM refused',
  'SM request failed',
  'Entering SM',
  'Safe consist length no longer available',
] as const;

export type StatusMessage = (typeof v3 | typeof v4)[number];

/** The text of each bit from bit 1, the least significant, upwards. Dashes are written as hyphens. */
export const STATUS_MESSAGES: Record<RecorderVersion, readonly StatusMessage[]> = {
  '3.1.0': v3,
  '3.3.0': v3,
  '4.0.0': v4,
};

/** The number of a text's bit, from 1, if that recorder has one for it. */
export function statusMessageBit(text: string, recorder: RecorderVersion): number | undefined {
  return STATUS_MESSAGES[recorder].indexOf(text.replace(/[–—]/, '-') as StatusMessage) + 1 || undefined;
}

/** SYSTEM_STATUS_MESSAGE for these texts. */
export function systemStatus(texts: Iterable<string>, recorder: RecorderVersion): number {
  let status = 0;
  for (const text of texts) {
    const bit = statusMessageBit(text, recorder);
    if (bit) status |= 1 << (bit - 1);
  }
  return status;
}

export function statusMessagesIn(SYSTEM_STATUS_MESSAGE: number, recorder: RecorderVersion): StatusMessage[] {
  return STATUS_MESSAGES[recorder].filter((_, index) => (SYSTEM_STATUS_MESSAGE >> index) & 1);
}

/** The texts of Q_TEXT, in its order (SRS 7.5.1.136). */
export const FIXED_TEXTS = ['Level crossing not protected', 'Acknowledgement'] as const;
