import path from 'node:path';
import { z } from 'zod';
import type { RecorderVersion } from '../../language';
import { readBytes, sha256, sha256Schema } from '../../record';
import { filesIn, LAYOUT, stampOf } from '../layout';
import { seal } from '../manifest';
import { readStored, writeStored, writeWhole } from '../stored';
import { recorderMessages, type RecorderMessage } from './file';

const KIND = 'playwright-etcs download';

const downloadSchema = z.object({
  kind: z.literal(KIND),
  format: z.literal(1),
  /** The copy in the results folder, and the name that the file had. */
  file: z.string().regex(/^downloads\/[0-9a-f]+\.jru$/),
  name: z.string(),
  runs: z.array(z.object({ record: sha256Schema, zero: z.number(), matched: z.int(), landmarks: z.int() })),
});

type Stored = z.infer<typeof downloadSchema>;

/** The part of a recorder file that belongs to one run. */
export type Download = Stored['runs'][number] &
  Pick<Stored, 'file' | 'name'> & { messages(version: RecorderVersion): RecorderMessage[] };

export function writeDownload(folder: string, name: string, content: Buffer, runs: Stored['runs']): void {
  const file = `${LAYOUT.downloads}/${sha256(content).slice(0, 16)}.jru`;
  const index = `${LAYOUT.downloads}/${stampOf(new Date())}.json`;
  writeWhole(path.join(folder, file), content);
  writeStored(path.join(folder, index), { kind: KIND, format: 1, file, name, runs });
  seal(folder, { places: [file, index] });
}

/** By the hash of the record. A later download replaces an earlier one. */
export function readDownloads(folder: string, damaged: ReadonlyMap<string, unknown>): Map<string, Download> {
  const downloads = new Map<string, Download>();
  let last: { id: string; messages: RecorderMessage[] } | undefined;
  for (const index of filesIn(folder, LAYOUT.downloads, '.json').filter((each) => !damaged.has(each))) {
    const { file, name, runs } = readStored(path.join(folder, index), 'a download', downloadSchema);
    if (damaged.has(file)) continue;
    const messages = (version: RecorderVersion): RecorderMessage[] => {
      const place = path.join(folder, file);
      if (last?.id !== file + version)
        last = { id: file + version, messages: recorderMessages(place, readBytes(place), version) };
      return last.messages;
    };
    for (const run of runs) downloads.set(run.record, { ...run, file, name, messages });
  }
  return downloads;
}
