import type { Command } from 'commander';
import type { Verification } from '../../campaign';
import { RESULTS_FOLDER } from '../../project/defaults';
import { requireExisting } from '../usage';

export function register(program: Command): void {
  program
    .command('verify')
    .description('check records and reports against their manifest')
    .argument('[dir]', 'the results folder', RESULTS_FOLDER)
    .option('--key <file>', "the laboratory's public key, with which the manifest must be signed")
    .option('--json', 'print the result as JSON')
    .action(async (folder: string, { key, json }: { key?: string; json?: boolean }) => {
      requireExisting([folder, key ?? []].flat());
      const { readPublicKey, verifyFolder } = await import('../../campaign/index.js');
      const found = verifyFolder(folder, key === undefined ? undefined : readPublicKey(key));
      console.log(json ? JSON.stringify(found) : describe(found));
      process.exitCode = found.ok ? 0 : 1;
    });
}

function describe(found: Verification): string {
  const lines = (['changed', 'removed', 'added'] as const).flatMap((how) =>
    found[how].map((file) => `${how}: ${file}`),
  );
  const signature = {
    none: 'The manifest is not signed.',
    trusted: `The manifest is signed with the given key, ${found.fingerprint}.`,
    untrusted: `The manifest is signed with the key ${found.fingerprint}. To check whose that is, give --key.`,
    missing: 'The signature, manifest.sig, is missing.',
    wrong: 'The signature does not fit: manifest.json or manifest.sig was changed, or it was made with another key.',
  }[found.signature];
  return [...(lines.length > 0 ? lines : [`All ${found.files} files are as the manifest lists them.`]), signature].join(
    '\n',
  );
}
