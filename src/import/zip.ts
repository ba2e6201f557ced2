import { buffer } from 'node:stream/consumers';
import zlib from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { LIMITS } from './limits';
import { FETCH_AGAIN, messageOf, readingAs, refuseFile } from './refusal';

export interface Member {
  name: string;
  /** Unpacked. The library stops a member that turns out longer. */
  size: number;
  read(file: string): Promise<Buffer>;
}

export interface Zip {
  members: Member[];
  close(): void;
}

/** Lists a zip on disk or in memory. Members are unpacked one at a time, into memory and never onto disk. */
export async function openZip(file: string, source: string | Buffer): Promise<Zip> {
  const { default: yauzl } = await import('yauzl');
  const zip = await readingAs('zip', file, () => {
    return new Promise<ZipFile>((resolve, reject) => {
      const options = { lazyEntries: true, autoClose: false };
      const done = (error: Error | null, opened: ZipFile): void => (error ? reject(error) : resolve(opened));
      if (typeof source === 'string') yauzl.open(source, options, done);
      else yauzl.fromBuffer(source, options, done);
    });
  });
  if (zip.entryCount > LIMITS.zipEntries) {
    zip.close();
    refuseFile(file, `it has more than ${LIMITS.zipEntries} entries`, 'Unpack it, and give the folder');
  }
  try {
    const files = (await entriesOf(zip)).filter((entry) => !entry.fileName.endsWith('/'));
    return { members: files.map((entry) => memberOf(zip, entry)), close: () => zip.close() };
  } catch (error) {
    zip.close();
    const escaping = /^(?:invalid relative|absolute) path: (.*)/.exec(messageOf(error))?.[1];
    if (escaping) refuseFile(file, `the path "${escaping}" leaves the zip`, 'Pack it again with relative paths');
    refuseFile(file, `this zip is damaged or cut off (${messageOf(error)})`, FETCH_AGAIN);
  }
}

function entriesOf(zip: ZipFile): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: Entry[] = [];
    zip.on('entry', (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.on('end', () => resolve(entries));
    zip.on('error', reject);
    zip.readEntry();
  });
}

function memberOf(zip: ZipFile, entry: Entry): Member {
  const unpack = (): Promise<Buffer> =>
    new Promise((resolve, reject) => {
      zip.openReadStream(entry, (error, stream) => (error ? reject(error) : resolve(buffer(stream))));
    });
  return {
    name: entry.fileName,
    size: entry.uncompressedSize,
    async read(file) {
      if (entry.isEncrypted()) refuseFile(file, 'it is encrypted in its zip', 'Unpack the zip with its password');
      const bytes = await readingAs('zip', file, unpack);
      if (!matchesChecksum(bytes, entry.crc32))
        refuseFile(file, 'it does not match its checksum in the zip', FETCH_AGAIN);
      return bytes;
    },
  };
}

/** yauzl leaves checksums to its caller. Node has the function from 20.15 on. */
function matchesChecksum(bytes: Buffer, expected: number): boolean {
  return !zlib.crc32 || zlib.crc32(bytes) === expected;
}
