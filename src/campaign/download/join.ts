import { toHex, wrapJru } from '../../language';
import type { LogEntry, RunRecord } from '../../record';
import type { Download } from './store';

/** A stamp is rounded down to this, so the first record of a run may seem to precede it. */
const STAMP_MS = 50;

/**
 * A record as if the recorder's messages had come at their stamps. The JRU then counts as observed; that it was alive is
 * shown by the messages themselves.
 */
export function withDownload(
  stored: RunRecord,
  download: Download | undefined,
): { record: RunRecord; nameOfEntry: (index: number) => string } {
  if (!download) return { record: stored, nameOfEntry: (index) => `#${index}` };
  const { bench } = stored.run;
  const end = stored.log.at(-1)?.time ?? 0;
  const messages = download
    .messages(bench.unit.recorderVersion)
    .filter(({ stamp }) => stamp - download.zero >= -STAMP_MS && stamp - download.zero <= end)
    .sort((a, b) => a.stamp - b.stamp);

  const log: LogEntry[] = [];
  const names: string[] = [];
  let next = 0;
  for (const [index, entry] of stored.log.entries()) {
    for (let message; (message = messages[next]) && Math.max(0, message.stamp - download.zero) < entry.time; next++) {
      const time = Math.max(0, message.stamp - download.zero);
      const before = stored.log[index - 1] ?? entry;
      const share = entry.time > before.time ? (time - before.time) / (entry.time - before.time) : 0;
      const location = before.location + share * (entry.location - before.location);
      log.push({
        time,
        location,
        module: 'JRS',
        kind: 'adaptor',
        io: 'O',
        port: 'JRI',
        hex: toHex(wrapJru(message.bytes)),
      });
      names.push(`message ${message.number} of ${download.file}`);
    }
    // A record that was heard as well must not be there twice, to answer two steps.
    if (entry.kind === 'adaptor' && entry.port === 'JRI') continue;
    log.push(entry.kind === 'alive' ? { ...entry, interfaces: [...entry.interfaces, 'JRU'] } : entry);
    names.push(`#${index}`);
  }
  const run = { ...stored.run, bench: { ...bench, observes: [...bench.observes, 'JRU' as const] } };
  return { record: { ...stored, run, log }, nameOfEntry: (index) => names[index] ?? `#${index}` };
}
