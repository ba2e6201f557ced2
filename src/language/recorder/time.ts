import type { JruHeader } from '../types';

export type JruTime = Pick<JruHeader, 'YEAR' | 'MONTH' | 'DAY' | 'HOUR' | 'MINUTES' | 'SECONDS' | 'TTS'>;

const TICK = 50;

/** The stamp of a UTC time in ms since 1970, rounded down to 50 ms (Subset-027 4.2.3.3, 4.2.3.4). */
export function toJruTime(ms: number): JruTime {
  const date = new Date(ms);
  return {
    YEAR: date.getUTCFullYear() % 100,
    MONTH: date.getUTCMonth() + 1,
    DAY: date.getUTCDate(),
    HOUR: date.getUTCHours(),
    MINUTES: date.getUTCMinutes(),
    SECONDS: date.getUTCSeconds(),
    TTS: Math.floor(date.getUTCMilliseconds() / TICK),
  };
}

/** The UTC time of a stamp, in the years 2000 to 2099. There is none if a part is unknown, or the date impossible. */
export function fromJruTime({ YEAR, MONTH, DAY, HOUR, MINUTES, SECONDS, TTS }: JruTime): number | undefined {
  if (YEAR > 99 || MONTH < 1 || MONTH > 12 || HOUR > 23 || MINUTES > 59 || SECONDS > 59 || TTS > 19) return undefined;
  const ms = Date.UTC(2000 + YEAR, MONTH - 1, DAY, HOUR, MINUTES, SECONDS, TTS * TICK);
  return new Date(ms).getUTCDate() === DAY ? ms : undefined;
}
