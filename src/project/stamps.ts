import fs from 'node:fs';

/** What the file system says of some files and folders, by path. One that is absent has an empty stamp. */
export type Stamps = Record<string, string>;

const statOf = (place: string): fs.Stats | undefined => fs.statSync(place, { throwIfNoEntry: false });

/** Unlike the time of the last write, the time of the last change cannot be set back. */
function stampOf(place: string): string {
  const stat = statOf(place);
  return stat ? `${stat.ino} ${stat.size} ${stat.mtimeMs} ${stat.ctimeMs}` : '';
}

export const stampsOf = (places: readonly string[]): Stamps =>
  Object.fromEntries(places.map((place) => [place, stampOf(place)]));

export const stillHold = (stamps: Stamps): boolean =>
  Object.entries(stamps).every(([place, stamp]) => stampOf(place) === stamp);

/** If so, what this process has read of it may be an earlier text. */
export function changedSinceStart(place: string, marginMs = 0): boolean {
  return (statOf(place)?.ctimeMs ?? 0) > Date.now() - process.uptime() * 1000 - marginMs;
}
