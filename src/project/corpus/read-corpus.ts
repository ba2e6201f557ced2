import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { chartBeside, loadDocuments, messageOf, type Loaded } from '../../import';
import type { Cache } from './cache';
import { shelved, type Shelved } from './jobs';
import { digest } from './packed';
import type { Pool } from './pool';

/** What the cache holds for a file on disk: one document, or all those of a zip. */
interface Stored {
  /** Absent if the file has to be opened again. */
  key?: string;
  documents: Shelved[];
}

/** Loaded documents wait for a thread only up to this size in all. */
const WAITING_BYTES = 128 * 2 ** 20;

/** Reads the files that have changed, and of a zip that has changed only the documents that have. */
export class CorpusReader {
  private readonly underWay = new Map<Promise<unknown>, number>();
  /** How many documents were not in the cache. */
  fresh = 0;

  constructor(
    private readonly cache: Cache,
    private readonly pool: Pool,
    private readonly readingKey: string,
  ) {}

  async read(files: string[], progress: (filesOpened: number, documents: number) => void): Promise<Shelved[]> {
    const all: Promise<Shelved[]>[] = [];
    let count = 0;
    for (const file of files) {
      const slot = digest('read', file);
      const [before, key, stored] = [stampOf(file), await this.keyOf(file), this.cache.get<Stored>(slot)];
      if (key !== undefined && key === stored?.key) {
        all.push(Promise.resolve(stored.documents));
        progress(all.length, (count += stored.documents.length));
        continue;
      }
      const known = new Map(stored?.documents.filter((each) => !each.accidental).map((each) => [each.key, each]));
      const own: Promise<Shelved>[] = [];
      for await (const loaded of loadDocuments(file)) {
        own.push(this.readOne(loaded, known).finally(() => progress(all.length, ++count)));
        await this.room();
      }
      const steady = stampOf(file) === before;
      all.push(
        Promise.all(own).then((documents) => {
          const whole = steady && !documents.some(({ accidental }) => accidental);
          this.cache.put<Stored>(slot, { key: whole ? key : undefined, documents });
          return documents;
        }),
      );
    }
    return (await Promise.all(all)).flat();
  }

  private async readOne(loaded: Loaded, known: Map<string, Shelved>): Promise<Shelved> {
    if (!('content' in loaded)) return shelved(loaded, digest(this.readingKey, loaded.source, loaded.refused));
    const { content, chart, hash } = loaded;
    const key = digest(this.readingKey, content.file, content.bytes.length, chart?.file, hash);
    const found = known.get(key);
    if (found) return found;

    this.fresh++;
    const source = content.file;
    const job = this.pool.run('read', { loaded, key }).catch((error: unknown) => {
      const refused = `${source}: reading it broke off (${messageOf(error)}). Check where the file came from.`;
      return shelved({ source, hash, sequences: [], refused, accidental: true }, key);
    });
    this.underWay.set(job, content.bytes.length + (chart?.bytes.length ?? 0));
    return job.finally(() => this.underWay.delete(job));
  }

  private async room(): Promise<void> {
    const bytes = (): number => [...this.underWay.values()].reduce((sum, each) => sum + each, 0);
    while (this.underWay.size > 2 * this.pool.size || bytes() > WAITING_BYTES) await Promise.race(this.underWay.keys());
  }

  /** Undefined for what is no readable file; loading it says why. */
  private async keyOf(file: string): Promise<string | undefined> {
    try {
      const parts = [];
      for (const each of withChart(file)) parts.push(each, await hashOfFile(each));
      return digest(this.readingKey, parts);
    } catch {
      return undefined;
    }
  }
}

function withChart(file: string): string[] {
  const chart = /\.pdf$/i.test(file) && chartBeside(file);
  return chart ? [file, chart] : [file];
}

async function hashOfFile(file: string): Promise<string> {
  const stats = fs.statSync(file);
  if (!stats.isFile()) throw new Error(`${file} is no ordinary file`);
  const hash = createHash('sha256');
  const chunk = 2 ** 20;
  if (stats.size <= chunk) return hash.update(fs.readFileSync(file)).digest('hex');
  for await (const bytes of fs.createReadStream(file, { highWaterMark: chunk })) hash.update(bytes as Buffer);
  return hash.digest('hex');
}

/** Shows whether a file was written between its hashing and its reading. */
function stampOf(file: string): string | undefined {
  try {
    const stats = withChart(file).map((each) => fs.statSync(each));
    return stats.map(({ ino, size, ctimeMs, mtimeMs }) => [ino, size, ctimeMs, mtimeMs]).join();
  } catch {
    return undefined;
  }
}
