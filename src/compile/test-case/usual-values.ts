import { packets } from '../../language';
import { COUNTRY } from './course';

/** So long and so fast that it restricts nothing that a test case does. */
const LENGTH = 20_000;
const SPEED = 160;

/** Harmless packets, for whatever a test case leaves open. */
const USUAL_PACKETS: Record<number, () => object> = {
  3: () => packets.nationalValues({ countries: [COUNTRY] }),
  12: () => packets.movementAuthority({ length: LENGTH / 2 }),
  15: () => packets.radioAuthority({ length: LENGTH / 2 }),
  21: () => packets.gradient({ length: LENGTH }),
  27: () => packets.speedProfile({ speed: SPEED, length: LENGTH }),
};

export const usualPacket = (number: number): object => USUAL_PACKETS[number]?.() ?? {};

const USUAL_VALUES: Record<string, number> = {
  Q_DIR: 1,
  Q_SCALE: 1,
  NID_C: COUNTRY,
  // RBC 1 of Subset-094 table 17, and the order to connect to it.
  NID_RBC: 1515,
  Q_RBC: 1,
  D_CYCLOC: 32767,
  Q_LINKORIENTATION: 1,
  Q_LINKREACTION: 2,
  Q_LOCACC: 12,
};

/** For any other variable: near, long, fast enough, with no time limit, and with no option set. */
export function usualValue(name: string, bits: number): number {
  const byKind: Record<string, number> = { D: 100, L: 500, V: 12, T: 2 ** bits - 1 };
  return Math.min(USUAL_VALUES[name] ?? byKind[name.split('_', 1).join('')] ?? 0, 2 ** bits - 1);
}
