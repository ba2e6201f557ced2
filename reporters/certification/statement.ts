import { facts, text, type Block } from '../document/blocks';
import { stated } from './front';
import type { Subject } from './subject';
import { code, counted, type Result } from './wording';

const GROUPS: Record<string, readonly Result[]> = {
  'Met in every run that names it': ['passed'],
  'Settled by review': ['reviewed'],
  'Not met: a run that names it failed': ['failed'],
  'Not shown': ['inconclusive', 'error', 'not-run', 'partly-tested'],
  'Not applicable or not testable here': ['skipped', 'not-testable'],
};

/** ISO/IEC 17025 7.8.6. */
export function* statement({ requirements, digests, particulars, evidence, signer }: Subject): Generator<Block> {
  yield text(
    `This statement covers the ${counted(digests.length, 'run')} of this report, under its decision rule and the notices on its first page. It speaks of a requirement only as far as those runs test it.`,
  );
  const namesOf = (results: readonly Result[]): string =>
    requirements.flatMap(({ name, result }) => (results.includes(result) ? name : [])).join(', ') || 'none';
  yield facts(Object.fromEntries(Object.entries(GROUPS).map(([title, results]) => [title, namesOf(results)])));
  yield facts({
    'Authorised by': stated(
      [particulars.authorisedBy?.name, particulars.authorisedBy?.function].filter(Boolean).join(', '),
    ),
    Integrity: [
      'manifest.json lists the SHA-256 of every record and of this report; "etcs verify" checks them.',
      signer ? 'It is signed with the Ed25519 key whose fingerprint is:' : 'It is not signed.',
      code(signer),
    ],
    'Hash of the evidence': [code(evidence)],
  });
}
