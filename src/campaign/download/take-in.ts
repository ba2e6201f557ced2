import path from 'node:path';
import type { RecorderVersion } from '../../language';
import { readBytes, readRecord, RecordError, sha256 } from '../../record';
import type { Campaign, CampaignRun } from '../campaign';
import { nameOf } from '../identity';
import { alignments, recordedLandmarks, type Alignment } from './align';
import { recorderMessages } from './file';
import { writeDownload } from './store';

/** How far the recorder's clock may be from what is said of it. */
const CLOCK_DOUBT_MS = 10_000;

export interface TakeInOptions {
  /** The runs that the file may hold. */
  runs: readonly CampaignRun[];
  /** By about how many seconds the recorder's clock is ahead of the lab computer's. */
  clockAhead?: number;
}

/**
 * Sequences begin alike, so outputs alone do not tell which stretch of a file is whose: the wall clock must agree too.
 * Only where one run is asked about, and one stretch fits it, may the recorder's clock show any time.
 */
function choose(found: Alignment[], started: string, { runs, clockAhead }: TakeInOptions): Alignment | string {
  if (found.length === 0) return 'too few of its outputs (symbols, brake commands, radio messages) are in the file';
  const ahead = ({ zero }: Alignment): number => zero - Date.parse(started);
  const near = found.filter((each) => Math.abs(ahead(each) - 1000 * (clockAhead ?? 0)) <= CLOCK_DOUBT_MS);
  if (near.length === 1) return near[0]!;
  if (found.length === 1 && runs.length === 1 && clockAhead === undefined) return found[0]!;
  const offsets = found.slice(0, 5).map((each) => `${Math.round(ahead(each) / 1000)} s`);
  return `it would fit if the recorder's clock were ahead by ${offsets.join(' or ')}; say which with --clock-ahead`;
}

/** Stores a recorder file with the place of each run in it. Gives a line for a person about each run. */
export function takeInRecorderFile({ folder }: Campaign, file: string, options: TakeInOptions): string[] {
  const content = readBytes(file);
  const wanting = options.runs.filter(({ counted }) => counted?.info && !counted.info.bench.observes.includes('JRU'));
  if (wanting.length === 0) {
    const remedy = 'A recorder file serves runs on a bench whose "observes" lacks the JRU.';
    throw new RecordError(file, 'no run of the campaign lacks its juridical records', remedy);
  }
  const recorded = new Map<RecorderVersion, Map<string, number[]>>();
  const placed: (Alignment & { record: string })[] = [];
  const lines = wanting.map(({ identity, counted }) => {
    const place = path.join(folder, counted!.file!);
    const bytes = readBytes(place);
    const record = readRecord(place, bytes);
    const version = record.run.bench.unit.recorderVersion;
    if (!recorded.has(version))
      recorded.set(version, recordedLandmarks(recorderMessages(file, content, version), version));
    const chosen = choose(alignments(record, recorded.get(version)!), counted!.started, options);
    if (typeof chosen === 'string') return `${nameOf(identity)}: not taken in: ${chosen}.`;
    placed.push({ record: sha256(bytes), ...chosen });
    const zero = new Date(chosen.zero).toISOString();
    return `${nameOf(identity)}: begins at ${zero} by the recorder's clock; ${chosen.matched} of ${chosen.landmarks} outputs agree.`;
  });
  if (placed.length === 0)
    throw new RecordError(file, 'no run was found in it', `Nothing was stored.\n${lines.join('\n')}`);
  writeDownload(folder, path.basename(file), content, placed);
  return lines;
}
