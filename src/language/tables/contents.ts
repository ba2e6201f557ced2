// Which packets a balise, a loop or a radio message may hold (SRS 7.4.2, 8.4.4.4, 8.6, 8.7; chapter 6 for older versions).
// A list names the packets of every version. Those that a version lacks do not count there.
import type { SystemVersion } from '../states';

export interface Contents {
  /** In order, one packet of each inner list. */
  required?: readonly (readonly number[])[];
  optional?: readonly number[];
  /** Takes the place of `optional` when a radio infill unit sends the message. */
  optionalFromRiu?: readonly number[];
}
type ByMessage = Readonly<Record<number, Contents>>;

const POSITION = [0, 1];
const reportOnly = { required: [POSITION] };

// prettier-ignore
const common = [
  3, 5, 31, 32, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71, 72, 73, 74, 76, 79, 88,
  131, 138, 139, 140, 180, 203, 206, 207, 239, 245,
];
const infill = [5, 21, 27, 39, 40, 41, 44, 51, 52, 65, 68, 69, 70, 71, 80, 88, 138, 139, 206, 207, 239];
const manoeuvre = [3, 5, 31, 39, 40, 44, 45, 51, 58, 64, 65, 66, 67, 68, 69, 71, 73, 74, 79, 88, 131, 140, 245];

const authority = (...more: number[]): Contents => ({ required: [[15]], optional: [...common, 21, 27, 80, ...more] });
const infillAuthority = (...more: number[]): Contents => ({ required: [[136], [12]], optional: [...infill, ...more] });
const general = (...more: number[]): Contents => ({
  optional: [...common, 21, 27, ...more],
  optionalFromRiu: [44, 45, 143, 180, 245, 254],
});

const v21: ByMessage = {
  2: { optional: [63] },
  3: authority(49),
  4: { required: [[15], [21], [27]], optional: manoeuvre },
  9: { required: [[15]], optional: [49, 80] },
  24: general(),
  28: { optional: [3, 44, 49] },
  33: authority(49),
  37: infillAuthority(49, 66),
  129: { required: [POSITION, [11]] },
  131: { required: [POSITION, [10]], optional: [12] },
  132: { ...reportOnly, optional: [9] },
  133: { required: [POSITION, [10]] },
  136: { ...reportOnly, optional: [4, 5, 44] },
  157: { ...reportOnly, optional: [4, 5, 44] },
  159: { required: [[2]] },
  ...Object.fromEntries([130, 137, 138, 147, 149, 150, 153, 158].map((number) => [number, reportOnly])),
};

const v20: ByMessage = { ...v21, 159: { optional: [3] } };

const x1: ByMessage = {
  ...v20,
  9: { required: [[15]], optional: [80] },
  24: { ...general(), optionalFromRiu: [45, 254] },
  28: { optional: [...common, 49] },
  33: authority(),
  37: infillAuthority(66),
};

const v22: ByMessage = { ...v21, 37: infillAuthority(49), 157: { ...reportOnly, optional: [4, 5, 10, 11, 44] } };
const v30: ByMessage = { ...v22, 3: authority(49, 67), 24: general(67), 33: authority(49, 67) };

/** A message that is not here holds no packets. */
export const MESSAGE_CONTENTS: Record<SystemVersion, ByMessage> = {
  '1.0': x1,
  '1.1': x1,
  '2.0': v20,
  '2.1': v21,
  '2.2': v22,
  '2.3': v22,
  '3.0': v30,
};

export const NOT_IN_BALISES = [13, 15, 57, 58, 63, 64, 140, 143];

/** Up to version 2.1, packet 66 too. */
export const IN_LOOPS = [...infill, 12, 13, 49, 136, 180, 254];
