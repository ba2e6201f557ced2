import { createPublicKey, type KeyObject } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { RecordError } from '../record';
import { LAYOUT } from './layout';
import { coveredFiles, entryOf, readManifest } from './manifest';
import { fingerprintOf, isSignedBy } from './signature';

export interface Verification {
  ok: boolean;
  /** How many the manifest lists. */
  files: number;
  changed: string[];
  removed: string[];
  added: string[];
  /** `untrusted`: it fits the key that the manifest itself names, which proves nothing about who made it. */
  signature: 'none' | 'trusted' | 'untrusted' | 'missing' | 'wrong';
  fingerprint?: string;
}

/** Compares a results folder with its manifest. With a key, the manifest must have been signed with that key. */
export function verifyFolder(folder: string, trusted?: KeyObject): Verification {
  const manifest = readManifest(folder);
  if (!manifest) {
    const remedy = 'Restore it from a copy. "etcs report" writes a new one, of the files as they are now.';
    throw new RecordError(path.join(folder, LAYOUT.manifest), 'there is no manifest', remedy);
  }
  const present = new Set(coveredFiles(folder));
  const listed = new Set(manifest.files.map(({ file }) => file));
  const changed = manifest.files
    .filter(({ file, sha256 }) => present.has(file) && entryOf(folder, file).sha256 !== sha256)
    .map(({ file }) => file);
  const removed = [...listed].filter((file) => !present.has(file));
  const added = [...present].filter((file) => !listed.has(file));
  const signed = signatureOf(folder, manifest.publicKey, trusted);
  const ok = changed.length + removed.length + added.length === 0 && !['missing', 'wrong'].includes(signed.signature);
  return { ok, files: listed.size, changed, removed, added, ...signed };
}

function signatureOf(
  folder: string,
  named: string | undefined,
  trusted: KeyObject | undefined,
): Pick<Verification, 'signature' | 'fingerprint'> {
  if (!fs.existsSync(path.join(folder, LAYOUT.signature)))
    return { signature: (trusted ?? named) ? 'missing' : 'none' };
  try {
    const key = trusted ?? createPublicKey(named ?? '');
    if (!isSignedBy(folder, key)) return { signature: 'wrong' };
    return { signature: trusted ? 'trusted' : 'untrusted', fingerprint: fingerprintOf(key) };
  } catch {
    return { signature: 'wrong' };
  }
}
