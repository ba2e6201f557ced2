import { createHash, generateKeyPairSync, verify } from 'node:crypto';
import fs from 'node:fs';
import { expect, it, vi } from 'vitest';
import { readPrivateKey, seal, sealAndSign, verifyFolder } from '.';
import { Folder, scripted } from './testing/folder';

function sealed() {
  const folder = new Folder();
  const records = folder.batch(['a', 'b'].map((title) => scripted(title, ['passes']))) as [string, string];
  folder.write('reports/test-report.html', 'abc');
  seal(folder.path);
  return { folder, records };
}

it('the manifest has the SHA-256 of each file', () => {
  // FIPS 180-2, B.1.
  const sha256 = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
  const { files } = JSON.parse(sealed().folder.read('manifest.json')) as { files: unknown[] };
  expect(files).toContainEqual({ file: 'reports/test-report.html', size: 3, sha256 });
});

it('names each file that was changed, removed or added, and sealing again hides no harm to evidence', () => {
  const { folder, records } = sealed();
  expect(verifyFolder(folder.path)).toMatchObject({ ok: true, files: 4, signature: 'none' });
  folder.write(records[0], `${folder.read(records[0]).replace('"seed":1', '"seed":2')}\n`);
  fs.rmSync(folder.at(records[1]));
  folder.write('reports/test-report.html', 'abd');
  folder.write('notes/é.txt', '');
  const harm = { ok: false, changed: [records[0]], removed: [records[1]] };
  expect(verifyFolder(folder.path)).toMatchObject({
    ...harm,
    changed: [records[0], 'reports/test-report.html'],
    added: ['notes/é.txt'],
  });
  seal(folder.path);
  expect(verifyFolder(folder.path)).toMatchObject({ ...harm, added: [] });
});

it('a record that was entered while it was being written may grow', () => {
  const folder = new Folder();
  folder.write('records/b/r.jsonl', 'one\n');
  seal(folder.path);
  folder.write('records/b/r.jsonl', 'one\ntwo\n');
  expect(verifyFolder(folder.path).changed).toEqual(['records/b/r.jsonl']);
  seal(folder.path);
  expect(verifyFolder(folder.path).ok).toBe(true);
});

it('a signature is plain Ed25519 over the manifest, and fits only that manifest and that key', () => {
  const [ours, theirs] = [generateKeyPairSync('ed25519'), generateKeyPairSync('ed25519')];
  const { folder } = sealed();
  expect(verifyFolder(folder.path, ours.publicKey)).toMatchObject({ ok: false, signature: 'missing' });
  sealAndSign(folder.path, ours.privateKey);
  const [manifest, signature] = ['manifest.json', 'manifest.sig'].map((file) => fs.readFileSync(folder.at(file)));
  expect(verify(null, manifest!, ours.publicKey, signature!)).toBe(true);
  expect(verifyFolder(folder.path, ours.publicKey)).toMatchObject({ ok: true, signature: 'trusted' });
  expect(verifyFolder(folder.path)).toMatchObject({ ok: true, signature: 'untrusted' });
  expect(verifyFolder(folder.path, theirs.publicKey)).toMatchObject({ ok: false, signature: 'wrong' });

  const hash = (text: string) => createHash('sha256').update(text).digest('hex');
  folder.write('reports/test-report.html', 'abd');
  folder.write('manifest.json', manifest!.toString().replace(hash('abc'), hash('abd')));
  expect(verifyFolder(folder.path)).toMatchObject({ ok: false, changed: [], signature: 'wrong' });
  fs.rmSync(folder.at('manifest.sig'));
  expect(verifyFolder(folder.path)).toMatchObject({ ok: false, signature: 'missing' });
});

it('a later run takes the signature away, and says so', () => {
  const { folder } = sealed();
  sealAndSign(folder.path, generateKeyPairSync('ed25519').privateKey);
  const told = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  folder.batch([scripted('c', ['passes'])]);
  expect(told).toHaveBeenCalledWith(expect.stringContaining('no longer signed'));
  told.mockRestore();
  expect(verifyFolder(folder.path)).toMatchObject({ ok: true, signature: 'none' });
});

it('a key of another kind is refused', () => {
  const pem = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' });
  expect(() => readPrivateKey(new Folder().write('key.pem', pem))).toThrow(/key\.pem: the key is ec, not Ed25519/);
  expect(() => readPrivateKey(new Folder().write('key.pem', 'x'))).toThrow(/holds no key/);
});
