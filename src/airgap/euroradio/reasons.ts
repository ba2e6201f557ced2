// The reasons and sub-reasons of a disconnection (Subset-037-2 6.3).

export const REASONS = {
  'a normal release': [0, 0],
  'a missing key': [3, 2],
  'a key problem': [3, 3],
  'a key that is not valid now': [3, 4],
  'an unsupported safety feature': [3, 29],
  'a wrong MAC in DT': [4, 1],
  'a wrong MAC in AU2': [4, 2],
  'a wrong MAC in AU3': [4, 3],
  'a wrong MAC in AR': [4, 4],
  'a replayed authentication': [5, 1],
  'a direction flag of 0': [6, 1],
  'a direction flag of 1': [6, 2],
  'a time-out of the set-up': [7, 3],
  'a wrong field': [8, 1],
  'a wrong responder': [8, 4],
  'a malformed AU1': [8, 5],
  'another PDU in place of AU2': [9, 1],
  'another PDU in place of AU3': [9, 2],
  'another PDU in place of AR': [9, 3],
  'a wrong length of AU1': [10, 1],
  'a wrong length of AU2': [10, 2],
  'a wrong length of AU3': [10, 3],
  'a wrong length of DT': [10, 5],
  'a wrong length of AR': [10, 8],
} as const;

export type Reason = keyof typeof REASONS;

export function reasonText(reason: number, subReason: number): string {
  const [name] = Object.entries(REASONS).find(([, codes]) => codes[0] === reason && codes[1] === subReason) ?? [];
  const codes = `reason ${reason}, sub-reason ${subReason}`;
  return name ? `${name} (${codes})` : codes;
}
