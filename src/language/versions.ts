import { SYSTEM_VERSIONS, type SystemVersion } from './states';

/** M_VERSION has X in its three upper bits and Y in the lower four (SRS 7.5.1.79). */
export const versionCode = (version: SystemVersion): number => Number(version[0]) * 16 + Number(version[2]);

const BY_CODE = new Map(SYSTEM_VERSIONS.map((version) => [versionCode(version), version]));

/** The system version that M_VERSION names, if there is one. */
export const versionOf = (M_VERSION: number): SystemVersion | undefined => BY_CODE.get(M_VERSION);

/** The version whose layouts read data of this M_VERSION: the latest with the same X that is not above `highest`. */
export function readableAs(M_VERSION: number, highest: SystemVersion = '3.0'): SystemVersion | undefined {
  const limit = Math.min(M_VERSION, versionCode(highest));
  return SYSTEM_VERSIONS.findLast(
    (version) => versionCode(version) >> 4 === M_VERSION >> 4 && versionCode(version) <= limit,
  );
}

/** The versions up to and including `Highest`. */
export type VersionsUpTo<Highest, List = typeof SYSTEM_VERSIONS> = List extends readonly [...infer Earlier, infer Last]
  ? Last extends Highest
    ? List[number] & SystemVersion
    : VersionsUpTo<Highest, Earlier>
  : never;
