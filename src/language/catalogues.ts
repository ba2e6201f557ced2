import type { Catalogue } from './codec/frames';
import { define, type Layout, type Table } from './codec/layout';
import { RECORDER_VERSIONS, SYSTEM_VERSIONS, type RecorderVersion, type SystemVersion } from './states';
import { JRU_BODIES } from './tables/jru-bodies';
import { JRU_HEADERS } from './tables/jru-headers';
import { JRU_MESSAGES, type JruTitle } from './tables/jru-titles';
import { TEST_MESSAGES } from './tables/test-messages';
import { TRACK_MESSAGES } from './tables/track-messages';
import { TRACK_PACKETS } from './tables/track-packets';
import { TRAIN_MESSAGES } from './tables/train-messages';
import { TRAIN_PACKETS } from './tables/train-packets';

/** Who sends a packet or radio message. */
export type Sender = 'track' | 'train';

function forEach<K extends string, T>(keys: readonly K[], make: (key: K) => T): Record<K, T> {
  return Object.fromEntries(keys.map((key) => [key, make(key)])) as Record<K, T>;
}

function ofSrs(noun: Catalogue['noun'], tableOf: (version: SystemVersion) => Table): Record<SystemVersion, Catalogue> {
  const id = `NID_${noun.toUpperCase()}`;
  return forEach(SYSTEM_VERSIONS, (version) => ({
    id,
    noun,
    source: `system version ${version}`,
    table: tableOf(version),
  }));
}

export const PACKETS: Record<Sender, Record<SystemVersion, Catalogue>> = {
  track: ofSrs('packet', (version) => TRACK_PACKETS[version]),
  train: ofSrs('packet', (version) => TRAIN_PACKETS[version]),
};

export const RADIO = ofSrs('message', (version) => ({ ...TRACK_MESSAGES[version], ...TRAIN_MESSAGES[version] }));

/** The trackside's messages have the numbers below 128, the train's those above (SRS 8.5). */
export const senderOf = (NID_MESSAGE: number): Sender => (NID_MESSAGE < 128 ? 'track' : 'train');

/** The title of a juridical message. Where it has had two, v3.1.0 has the first. */
export function jruTitle(NID_MESSAGE: number, recorder: RecorderVersion = '3.1.0'): JruTitle | undefined {
  const titles = (Object.keys(JRU_MESSAGES) as JruTitle[]).filter((title) => JRU_MESSAGES[title] === NID_MESSAGE);
  return titles.at(recorder === '3.1.0' ? 0 : -1);
}

export const JRU = forEach(RECORDER_VERSIONS, (recorder): Catalogue => {
  const bodies = Object.entries<Layout>(JRU_BODIES[recorder]);
  const table = Object.fromEntries(
    bodies.map(([id, body]) => [id, define(jruTitle(Number(id), recorder)!, { ...JRU_HEADERS[recorder], ...body })]),
  );
  return { id: 'NID_MESSAGE', noun: 'message', source: `Subset-027 v${recorder}`, table };
});

export const ADAPTOR: Catalogue = {
  id: 'NID_TEST_MESSAGE',
  noun: 'message',
  source: 'Subset-094',
  table: TEST_MESSAGES,
};
