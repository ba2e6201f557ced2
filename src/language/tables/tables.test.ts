import fs from 'node:fs';
import { expect, test } from 'vitest';
import { describeShared, shared } from '../../../test/support/shared';
import {
  JRU_MESSAGES,
  mayTransmit,
  messageContents,
  messageTitle,
  packetTitle,
  SYSTEM_VERSIONS,
  type Sender,
  type SystemVersion,
} from '..';
import { PACKETS, RADIO } from '../catalogues';

interface Entry {
  kind: string;
  dir: Sender;
  id: number;
  versions: string[];
  media: string[];
  body: string;
}

function entries(version: SystemVersion): Entry[] {
  const text = fs.readFileSync(shared('facts/language/layouts.txt'), 'utf8');
  return [...text.matchAll(/^(packet|message) (\w+) (\d+) v=(\S+) via=(\S+).*\n(.*)/gm)]
    .map(
      ([, kind, dir, id, versions, media, body]) =>
        ({ kind, dir, id: Number(id), versions: versions!.split(','), media: media!.split(','), body }) as Entry,
    )
    .filter(({ versions, id }) => versions.includes(version) && id !== 255);
}

const lists = (body: string, word: string) =>
  [...body.matchAll(new RegExp(` ${word}\\(([\\d,]+)\\)`, 'g'))].map((match) => match[1]!.split(',').map(Number));
const sorted = (numbers: readonly number[]) => numbers.toSorted((a, b) => a - b);

test('titles are found in any version', () => {
  expect([packetTitle(203, 'track'), packetTitle(0, 'train'), messageTitle(131), messageTitle(99)]).toEqual([
    'National Values for braking curves',
    'Position Report',
    'Request for Supervised Manoeuvre',
    undefined,
  ]);
});

describeShared('the lists of SRS chapters 6 to 8', () => {
  test.each(SYSTEM_VERSIONS)('version %s has the same packets and messages', (version) => {
    const ids = (kind: string, dir?: Sender) =>
      sorted(
        entries(version)
          .filter((entry) => entry.kind === kind && entry.dir === (dir ?? entry.dir))
          .map(({ id }) => id),
      );
    expect(Object.keys(PACKETS.track[version].table).map(Number)).toEqual(ids('packet', 'track'));
    expect(Object.keys(PACKETS.train[version].table).map(Number)).toEqual(ids('packet', 'train'));
    expect(Object.keys(RADIO[version].table).map(Number)).toEqual(ids('message'));
  });

  test.each(SYSTEM_VERSIONS)('version %s allows the same packets in each message and medium', (version) => {
    for (const { kind, dir, id, media, body } of entries(version)) {
      if (kind === 'message') {
        const existing = (word: string) =>
          lists(body, word)
            .flat()
            .filter((each) => PACKETS[dir][version].table[each]);
        const { required, optional } = messageContents(id, version);
        expect([required, sorted(optional)], `message ${id}`).toEqual([lists(body, 'packet'), existing('optional')]);
        if (id === 24) expect(messageContents(id, version, 'riu').optional).toEqual(existing('optional_riu'));
      } else if (dir === 'track') {
        const ours = [mayTransmit('balise', id, version), mayTransmit('loop', id, version)];
        expect(ours, `packet ${id}`).toEqual([media.includes('balise'), media.includes('loop')]);
      }
    }
  });
});

describeShared('the list of Subset-027 v3.1.0', () => {
  test('has the same titles and numbers', () => {
    const text = fs.readFileSync(shared('specs/subset-027-v3.1.0-ch4.xml'), 'utf8').replaceAll('&apos;', "'");
    const listed = [...text.matchAll(/^>(\d+); ([A-Z][^;<]+); \d+</gm)].map(
      ([, id, title]) => [title!, Number(id)] as const,
    );
    expect(listed).toHaveLength(45);
    expect(JRU_MESSAGES).toMatchObject(Object.fromEntries(listed));
  });
});
