import { EncodeError } from '../codec/errors';
import type { TrackPacketOf } from '../types';
import { groupVariables, type GroupReference } from './identities';
import { make, type Body, type Directed } from './make';
import { increments, named, seconds, speed, type Distance } from './units';

type ReleaseSpeed = number | 'on-board' | 'national';

interface Timed {
  /** The section's time-out, and where its timer stops, from the start of the section (by default at its end). */
  timer?: { timeout: number; stopsAfter?: number };
}

export interface Authority extends Directed, Timed {
  /** From the reference location to the end of authority, all sections included. */
  length: number;
  /** The sections before the end section, which takes the rest of `length`. */
  sections?: readonly ({ length: number } & Timed)[];
  /** Above 0 the end is a limit of authority, which may time out. */
  targetSpeed?: number;
  targetTimeout?: number;
  /** Either of these two gives a danger point: by default at the end of authority, with the national release speed. */
  releaseSpeed?: ReleaseSpeed;
  dangerPoint?: number;
  /** `startsBefore` is measured back from the end of authority. */
  endTimer?: { timeout: number; startsBefore: number };
  overlap?: { length: number; releaseSpeed?: ReleaseSpeed; timeout?: number; startsBefore?: number };
}

type TimerVariables =
  { Q_SECTIONTIMER: 0 } | { Q_SECTIONTIMER: 1; T_SECTIONTIMER: number; D_SECTIONTIMERSTOPLOC: number };

function release(name: string, value: ReleaseSpeed = 'national'): number {
  return typeof value === 'number' ? speed(name, value) : 126 + named(name, ['on-board', 'national'], value);
}

function sectionTimer({ timer }: Timed, length: number, distance: Distance): TimerVariables {
  if (!timer) return { Q_SECTIONTIMER: 0 };
  return {
    Q_SECTIONTIMER: 1,
    T_SECTIONTIMER: seconds('T_SECTIONTIMER', timer.timeout),
    D_SECTIONTIMERSTOPLOC: distance('D_SECTIONTIMERSTOPLOC', timer.stopsAfter ?? length),
  };
}

function authority(options: Authority, distance: Distance): Body<TrackPacketOf<15>> {
  const { length, sections = [], targetSpeed = 0, targetTimeout = Infinity } = options;
  const { releaseSpeed, dangerPoint, endTimer, overlap } = options;
  const rest = sections.reduce((left, section) => left - section.length, length);
  if (sections.length > 0 && rest < -1e-6) {
    throw new EncodeError(`the sections are longer than the authority of ${length} m`, 'L_ENDSECTION', rest);
  }
  return {
    V_EMA: speed('V_EMA', targetSpeed),
    T_EMA: seconds('T_EMA', targetTimeout),
    sections: sections.map((section) => ({
      L_SECTION: distance('L_SECTION', section.length),
      ...sectionTimer(section, section.length, distance),
    })),
    L_ENDSECTION: distance('L_ENDSECTION', rest),
    ...sectionTimer(options, rest, distance),
    ...(endTimer
      ? {
          Q_ENDTIMER: 1,
          T_ENDTIMER: seconds('T_ENDTIMER', endTimer.timeout),
          D_ENDTIMERSTARTLOC: distance('D_ENDTIMERSTARTLOC', endTimer.startsBefore),
        }
      : { Q_ENDTIMER: 0 }),
    ...(releaseSpeed !== undefined || dangerPoint !== undefined
      ? {
          Q_DANGERPOINT: 1,
          D_DP: distance('D_DP', dangerPoint ?? 0),
          V_RELEASEDP: release('V_RELEASEDP', releaseSpeed),
        }
      : { Q_DANGERPOINT: 0 }),
    ...(overlap
      ? {
          Q_OVERLAP: 1,
          D_STARTOL: distance('D_STARTOL', overlap.startsBefore ?? 0),
          T_OL: seconds('T_OL', overlap.timeout ?? Infinity),
          D_OL: distance('D_OL', overlap.length),
          V_RELEASEOL: release('V_RELEASEOL', overlap.releaseSpeed),
        }
      : { Q_OVERLAP: 0 }),
  };
}

/** Packet 12, for level 1. `speed` is the signal's: 0 orders a trip, and the default of 600 km/h restricts nothing. */
export function movementAuthority(options: Authority & { speed?: number }): TrackPacketOf<12> {
  return make(12, options, (distance) => ({
    V_MAIN: speed('V_MAIN', options.speed ?? 600),
    ...authority(options, distance),
  }));
}

/** Packet 15, for levels 2 and 3. */
export function radioAuthority(options: Authority): TrackPacketOf<15> {
  return make(15, options, (distance) => authority(options, distance));
}

/** Packet 16: the new length of the current section, from this balise group. */
export function repositioning(options: Directed & { length: number }): TrackPacketOf<16> {
  return make(16, options, (distance) => ({ L_SECTION: distance('L_SECTION', options.length) }));
}

/** Packet 136: the packets after it are infill information, and refer to `group`. */
export function infill(options: Directed & { group: GroupReference }): TrackPacketOf<136> {
  return make(136, options, () => groupVariables(options.group));
}

/** Packet 57. Each time is off by default. */
export function authorityRequestParameters(
  options: Directed & { beforeIndication?: number; beforeTimeout?: number; repeatEvery?: number } = {},
): TrackPacketOf<57> {
  return make(57, options, () => ({
    T_MAR: seconds('T_MAR', options.beforeIndication ?? Infinity),
    T_TIMEOUTRQST: seconds('T_TIMEOUTRQST', options.beforeTimeout ?? Infinity),
    T_CYCRQST: seconds('T_CYCRQST', options.repeatEvery ?? Infinity),
  }));
}

const PROFILE_MODES = ['OS', 'SH', 'LS'] as const;

export interface ModeArea {
  mode: (typeof PROFILE_MODES)[number];
  from: number;
  /** Infinite by default. */
  length?: number;
  /** The national value by default. */
  speed?: number;
  /** The length of the acknowledgement area before `from`. */
  acknowledgement?: number;
  /** Makes the start of the area a supervised location. */
  supervisedStart?: boolean;
}

/** Packet 80: one area, or several. */
export function modeProfile(options: Directed & (ModeArea | { areas: readonly ModeArea[] })): TrackPacketOf<80> {
  return make(80, options, (distance) => {
    const next = increments(distance, 'D_MAMODE');
    const areas = ('areas' in options ? options.areas : [options]).map((area) => ({
      D_MAMODE: next(area.from),
      M_MAMODE: named('M_MAMODE', PROFILE_MODES, area.mode),
      V_MAMODE: area.speed === undefined ? 127 : speed('V_MAMODE', area.speed),
      L_MAMODE: distance('L_MAMODE', area.length ?? Infinity),
      L_ACKMAMODE: distance('L_ACKMAMODE', area.acknowledgement ?? 0),
      Q_MAMODE: area.supervisedStart ? 1 : 0,
    }));
    return { areas };
  });
}
