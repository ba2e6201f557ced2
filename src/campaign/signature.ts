import { createPrivateKey, createPublicKey, sign, verify, type KeyObject } from 'node:crypto';
import path from 'node:path';
import { decodeText, readBytes, RecordError, sha256 } from '../record';
import { LAYOUT } from './layout';
import { seal } from './manifest';
import { writeWhole } from './stored';

function readKey(file: string, make: (pem: string) => KeyObject, remedy: string): KeyObject {
  const pem = decodeText(readBytes(file));
  let key;
  try {
    key = make(pem);
  } catch {
    throw new RecordError(file, 'it holds no key of that kind in PEM form, or the passphrase is wrong', remedy);
  }
  if (key.asymmetricKeyType === 'ed25519') return key;
  throw new RecordError(file, `the key is ${key.asymmetricKeyType}, not Ed25519`, remedy);
}

export function readPrivateKey(file: string): KeyObject {
  const make = (key: string): KeyObject => createPrivateKey({ key, passphrase: process.env.ETCS_KEY_PASSPHRASE ?? '' });
  const remedy =
    'Give a private key, as from "openssl genpkey -algorithm ed25519"; its passphrase goes in ETCS_KEY_PASSPHRASE.';
  return readKey(file, make, remedy);
}

export function readPublicKey(file: string): KeyObject {
  return readKey(file, createPublicKey, 'Give the public key of the laboratory, as from "openssl pkey -pubout".');
}

/** The SHA-256 of the public key in DER. */
export function fingerprintOf(key: KeyObject): string {
  return sha256((key.type === 'public' ? key : createPublicKey(key)).export({ type: 'spki', format: 'der' }));
}

export function sealAndSign(folder: string, key: KeyObject): void {
  seal(folder, { publicKey: createPublicKey(key).export({ type: 'spki', format: 'pem' }).toString() });
  writeWhole(path.join(folder, LAYOUT.signature), sign(null, readBytes(path.join(folder, LAYOUT.manifest)), key));
}

export function isSignedBy(folder: string, key: KeyObject): boolean {
  const [manifest, signature] = [LAYOUT.manifest, LAYOUT.signature].map((file) => readBytes(path.join(folder, file)));
  return verify(null, manifest!, key, signature!);
}
