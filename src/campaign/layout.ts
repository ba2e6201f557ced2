import fs from 'node:fs';
import path from 'node:path';

/** What a results folder holds. docs/reports.md describes each. */
export const LAYOUT = {
  records: 'records',
  plans: 'plans',
  reviews: 'reviews',
  calibrations: 'calibrations',
  downloads: 'downloads',
  laboratory: 'laboratory.json',
  tolerances: 'tolerances.json',
  allureResults: 'allure-results',
  reports: 'reports',
  manifest: 'manifest.json',
  signature: 'manifest.sig',
} as const;

/** The folders whose files are never changed once they are whole. All else is made again from them, or is a setting. */
export const EVIDENCE = [LAYOUT.records, LAYOUT.plans, LAYOUT.reviews, LAYOUT.calibrations, LAYOUT.downloads];

export const isEvidence = (file: string): boolean => EVIDENCE.some((folder) => file.startsWith(`${folder}/`));

/** The files at or under a place in a results folder, sorted, as paths from the folder with forward slashes. */
export function filesIn(folder: string, place: string, ending = ''): string[] {
  const stat = fs.lstatSync(path.join(folder, place), { throwIfNoEntry: false });
  const linked = stat?.isSymbolicLink() ? fs.statSync(path.join(folder, place), { throwIfNoEntry: false }) : stat;
  if (!linked?.isDirectory()) return linked?.isFile() && place.endsWith(ending) ? [place] : [];
  return fs
    .readdirSync(path.join(folder, place))
    .sort()
    .flatMap((name) => filesIn(folder, path.posix.join(place, name), ending));
}

/** A time as part of a file's name, which sorts as the times do. */
export const stampOf = (time: Date): string => time.toISOString().replace(/[-:.]/g, '');
