import { metres, type Information } from '../kernel/information';
import type { Location } from '../position/location';
import type { Span } from '../profiles/profile';

/** As coded: a speed, or the order to calculate one or to take the national value. Undefined is none. */
export type ReleaseCode = number | undefined;
export const CALCULATED = 126;
export const NATIONAL = 127;

export type TimerKind = 'section' | 'end section' | 'overlap' | 'LOA';

/** The duration of a timer in ms, from its coded value. */
export const timeout = (_kind: TimerKind, seconds: number): number => (seconds === 1023 ? Infinity : seconds * 1000);

export interface Section extends Span {
  readonly timer?: { readonly expires: number; readonly stop: Location };
}

/** A timer that the train starts by passing a location. */
export interface TrackTimer {
  readonly start: Location;
  readonly duration: number;
}

export interface SupervisedLocation {
  readonly location: Location;
  readonly release: ReleaseCode;
}

/** An MA (3.8.3). Times are in ms. */
export interface MovementAuthority {
  readonly sections: readonly Section[];
  readonly end: Location;
  /** km/h. Above zero, the end is an LOA. */
  readonly speed: number;
  readonly speedExpires: number;
  readonly endTimer?: TrackTimer;
  readonly dangerPoint?: SupervisedLocation;
  readonly overlap?: SupervisedLocation & TrackTimer;
}

/** 3.8.4.5.1, as if there were no LOA. */
export const supervisedLocation = (ma: MovementAuthority): SupervisedLocation =>
  ma.overlap ?? ma.dangerPoint ?? { location: ma.end, release: undefined };

/** The SvL, or the LOA, beyond which there is none (3.8.4.5.2). */
export const fullLength = (ma: MovementAuthority): Location =>
  ma.speed > 0 ? ma.end : supervisedLocation(ma).location;

export function readAuthority(
  information: Information<'movementAuthority' | 'shortening'>,
  duration: typeof timeout,
): MovementAuthority {
  const { content: packet, time } = information;
  let distance = 0;
  const sections = [...packet.sections, { ...packet, L_SECTION: packet.L_ENDSECTION }].map((section): Section => {
    const start = information.at(metres(packet, distance));
    const end = information.at(metres(packet, (distance += section.L_SECTION)));
    if (section.Q_SECTIONTIMER === 0) return { start, end };
    const stop = start.plus(metres(packet, section.D_SECTIONTIMERSTOPLOC));
    return { start, end, timer: { expires: time + duration('section', section.T_SECTIONTIMER), stop } };
  });
  const { end } = sections.at(-1)!;
  const fromEnd = (coded: number): Location => end.plus(metres(packet, coded));
  return {
    sections,
    end,
    speed: 5 * packet.V_EMA,
    speedExpires: time + duration('LOA', packet.T_EMA),
    endTimer:
      packet.Q_ENDTIMER === 1
        ? { start: fromEnd(-packet.D_ENDTIMERSTARTLOC), duration: duration('end section', packet.T_ENDTIMER) }
        : undefined,
    dangerPoint:
      packet.Q_DANGERPOINT === 1 ? { location: fromEnd(packet.D_DP), release: packet.V_RELEASEDP } : undefined,
    overlap:
      packet.Q_OVERLAP === 1
        ? {
            location: fromEnd(packet.D_OL),
            release: packet.V_RELEASEOL,
            start: fromEnd(-packet.D_STARTOL),
            duration: duration('overlap', packet.T_OL),
          }
        : undefined,
  };
}

function sectionsUpTo(ma: MovementAuthority, end: Location): Section[] {
  const kept = ma.sections.filter(({ start }) => start.at < end.at);
  return kept.map((section, index) => (index === kept.length - 1 ? { ...section, end } : section));
}

/** 3.8.5.1 b, 3.8.5.1.2: the stored sections up to the next main signal, and the infill MA from there. */
export function withInfill(stored: MovementAuthority, infill: MovementAuthority): MovementAuthority {
  return { ...infill, sections: [...sectionsUpTo(stored, infill.sections[0]!.start), ...infill.sections] };
}

/** An MA that ends with an EOA at `end`, and has nothing left of its former end section. */
export function withdrawn(ma: MovementAuthority, end: Location, dangerPoint: SupervisedLocation): MovementAuthority {
  return { sections: sectionsUpTo(ma, end), end, speed: 0, speedExpires: Infinity, dangerPoint };
}

/** 3.8.5.2: the section that holds `front` ends at `end`, and all that follows moves with it. */
export function repositioned(ma: MovementAuthority, front: number, end: Location): MovementAuthority {
  const current = Math.max(
    0,
    ma.sections.findLastIndex(({ start }) => start.at <= front),
  );
  const formerEnd = ma.sections[current]?.end ?? ma.end;
  const moved = (location: Location): Location => end.plus(location.at - formerEnd.at);
  const sections = ma.sections.map(({ start, end, timer }, index): Section => {
    if (index <= current) return { start, end: index === current ? moved(end) : end, timer };
    return { start: moved(start), end: moved(end), timer: timer && { ...timer, stop: moved(timer.stop) } };
  });
  const { endTimer, dangerPoint, overlap } = ma;
  return {
    ...ma,
    sections,
    end: moved(ma.end),
    endTimer: endTimer && { ...endTimer, start: moved(endTimer.start) },
    dangerPoint: dangerPoint && { ...dangerPoint, location: moved(dangerPoint.location) },
    overlap: overlap && { ...overlap, start: moved(overlap.start), location: moved(overlap.location) },
  };
}
