import { DEFAULT_COUNTRY, type AnyPacket, type TrainParameters } from '../lab';
import { LEVELS, MODES, packets, unreachable, type Level, type Mode, type TrackPacket } from '../language';
import { LRBG_AT, type AnnouncedGroup, type StartOptions } from './options';

/** The unlinked groups that trip the train lie between this and -20. */
const HIGHEST_LRBG = -60;
/** Below every default ceiling speed of SRS A.3.2. */
const RUNNING_SPEED = 25;
/** The reversing area ends at this location, and the train may run back this far from there. */
const REVERSING = { areaEnd: 100, distance: 10_000 };
/** Beyond this, a distance needs the scale of 10 m. */
const LONGEST_IN_METRES = 32_766;

// prettier-ignore
const OPTIONS: string[] = [
  'level', 'mode', 'ntc', 'authority', 'modeSpeed', 'linking', 'session', 'nationalValues', 'lrbgAt', 'packets',
] satisfies (keyof StartOptions)[];

export const usesRadio = (level: Level): boolean => level === 'L2' || level === 'L3';

/** Starting conditions with every default filled in, and the track description that leads to them. */
export interface Plan {
  level: Level;
  mode: Mode;
  ntc: number;
  session: boolean;
  lrbgAt: number;
  /** km/h. */
  speed: number;
  authorityEnd: number | undefined;
  /** Distances count from the last linked group. */
  authority: TrackPacket[];
  linking: TrackPacket[];
  /** What the last linked group carries in every level. */
  packets: AnyPacket[];
}

/** Throws if the options are not valid, or if the SRS excludes them. */
export function planOf(options: StartOptions, train: TrainParameters): Plan {
  const { level, mode, lrbgAt = LRBG_AT, linking = [], nationalValues = 'default' } = options;
  const stray = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (stray) throw new Error(`there is no option "${stray}". There are ${OPTIONS.join(', ')}.`);
  if (!LEVELS.includes(level)) throw new Error(`level must be one of ${LEVELS.join(', ')}, not ${level}.`);
  if (!MODES.includes(mode)) throw new Error(`mode must be one of ${MODES.join(', ')}, not ${mode}.`);
  if (!(lrbgAt <= HIGHEST_LRBG)) throw new Error(`lrbgAt must be at most ${HIGHEST_LRBG}, not ${lrbgAt}.`);

  const session = options.session ?? (usesRadio(level) && !unreachable({ level, mode, linking: false, session: true }));
  const excluded = unreachable({ level, mode, linking: linking.length > 0, session });
  if (excluded) throw new Error(`no unit can be in these conditions. ${excluded}.`);

  const asked = (options.authority?.length ?? 10_000) - lrbgAt;
  const length = asked > LONGEST_IN_METRES ? Math.ceil(asked / 10) * 10 : asked;
  const values = nationalValues === 'default' ? [] : [nationalValues];
  const ceilings = values.flatMap(({ V_NVSTFF, V_NVSHUNT, V_NVUNFIT }) =>
    [V_NVSTFF, V_NVSHUNT, V_NVUNFIT].map((code) => code * 5),
  );
  const limits = [...ceilings, options.modeSpeed, options.authority?.speed, train.maxSpeed];
  return {
    level,
    mode,
    ntc: options.ntc ?? train.nationalSystems[0] ?? 1,
    session,
    lrbgAt,
    speed: Math.max(5, Math.min(...limits.map((limit) => limit ?? Infinity), RUNNING_SPEED)),
    authorityEnd: ['FS', 'OS', 'LS'].includes(mode) ? lrbgAt + length : undefined,
    authority: ['FS', 'OS', 'LS', 'RV'].includes(mode) ? authorityOf(options, length, lrbgAt) : [],
    linking: linking.length > 0 ? [linkingOf(linking, lrbgAt)] : [],
    packets: [...values, ...(options.packets ?? [])],
  };
}

function authorityOf(
  { level, mode, authority, modeSpeed = 60 }: StartOptions,
  length: number,
  lrbgAt: number,
): TrackPacket[] {
  const { speed = 160, releaseSpeed } = authority ?? {};
  const described: TrackPacket[] = [
    (usesRadio(level) ? packets.radioAuthority : packets.movementAuthority)({ length, releaseSpeed }),
    packets.gradient({ length }),
    packets.speedProfile({ speed, length }),
  ];
  // Version 1 knows no other kind of area.
  const supervisedStart = mode === 'OS';
  if (mode === 'OS' || mode === 'LS')
    described.push(packets.modeProfile({ mode, from: 0, length, speed: modeSpeed, supervisedStart }));
  if (mode === 'RV') {
    described.push(
      packets.reversingArea({ from: 0, length: REVERSING.areaEnd - lrbgAt }),
      packets.reversingSupervision({ distance: REVERSING.distance, speed: modeSpeed }),
    );
  }
  return described;
}

function linkingOf(groups: readonly AnnouncedGroup[], lrbgAt: number): TrackPacket {
  const behind = groups.find(({ at }) => !(at > lrbgAt));
  if (behind) {
    throw new Error(
      `linking announces group ${behind.id} at ${behind.at} m, but only groups beyond lrbgAt (${lrbgAt} m) can be announced.`,
    );
  }
  // A group with no country of its own would take that of the one before it.
  const abroad = groups.some(({ country }) => country !== undefined);
  const links = groups
    .toSorted((a, b) => a.at - b.at)
    .map(({ id, country = DEFAULT_COUNTRY, at, ...rest }) => ({
      ...rest,
      group: abroad ? { id, country } : id,
      at: at - lrbgAt,
    }));
  return packets.linking({ links });
}
