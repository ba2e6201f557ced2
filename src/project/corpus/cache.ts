import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';

const FORMAT = 1;
const SEAL_BYTES = 32;
const UNUSED_MS = 30 * 24 * 3600 * 1000;
const OWN_FILE = /^[\da-f]{64}\.etcs-cache(\.[\da-f-]{36})?$/;

/**
 * Values in named slots, a file each. A file is sealed with a checksum and replaced in one step, so one that is damaged,
 * or that two runs write at once, is at worst a miss. Without a folder, or with one that cannot be written, nothing is kept.
 */
export class Cache {
  private readonly used = new Set<string>();
  private written = false;
  /** Why something could not be kept. */
  trouble?: string;

  constructor(private readonly folder: string | undefined) {}

  /** A slot is a SHA-256 in hex. */
  get<T>(slot: string): T | undefined {
    if (this.folder === undefined) return undefined;
    const file = path.join(this.folder, `${slot}.etcs-cache`);
    this.used.add(file);
    try {
      const bytes = fs.readFileSync(file);
      const body = bytes.subarray(SEAL_BYTES);
      return sealOf(slot, body).equals(bytes.subarray(0, SEAL_BYTES)) ? (v8.deserialize(body) as T) : undefined;
    } catch {
      return undefined;
    }
  }

  put<T>(slot: string, value: T): void {
    if (this.folder === undefined) return;
    const file = path.join(this.folder, `${slot}.etcs-cache`);
    const draft = `${file}.${randomUUID()}`;
    const body = v8.serialize(value);
    try {
      if (!this.written && fs.mkdirSync(this.folder, { recursive: true })) {
        fs.writeFileSync(path.join(this.folder, '.gitignore'), '*\n');
      }
      this.written = true;
      fs.writeFileSync(draft, Buffer.concat([sealOf(slot, body), body]));
      fs.renameSync(draft, file);
    } catch (error) {
      this.trouble ??= (error as Error).message;
      quietly(() => fs.rmSync(draft));
    }
  }

  /** After a run that added something, removes the old files that it did not ask for. */
  prune(): void {
    const { folder } = this;
    if (folder === undefined || !this.written) return;
    const names = quietly(() => fs.readdirSync(folder)) ?? [];
    for (const file of names.filter((name) => OWN_FILE.test(name)).map((name) => path.join(folder, name))) {
      if (!this.used.has(file)) quietly(() => fs.statSync(file).mtimeMs < Date.now() - UNUSED_MS && fs.rmSync(file));
    }
  }
}

function sealOf(slot: string, body: Buffer): Buffer {
  return createHash('sha256').update(`${FORMAT} ${slot} `).update(body).digest();
}

/** Tidying may fail: another run may be doing the same. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
