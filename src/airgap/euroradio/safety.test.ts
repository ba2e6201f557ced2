import fs from 'node:fs';
import { inspect } from 'node:util';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { describeShared, shared } from '../../../test/support/shared';
import { KeyTable, UNKNOWN_ID, type KeyEntry } from './index';
import { Key } from './mac';
import { bytes, hex } from './testing/bytes';
import { ENGINE, pair, RBC, type Switching } from './testing/pair';

const FIRST = '6D 16 79 98 98 6B 3D 54 FD AD 4A B5 07 0E C2 3B 6D 16 79 98 98 6B 3D 54';
const SECOND = '01 02 04 07 08 0B 0D 0E 10 13 15 16 19 1A 1C 1F 20 23 25 26 29 2A 2C 2F';
const OTHER = 'A1'.repeat(8) + 'B2'.repeat(8) + 'C4'.repeat(8);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('computes the MAC of Subset-037-2 annex B', () => {
  const message = Uint8Array.from({ length: 21 }, (_, index) => index);
  expect(hex(new Key(bytes(SECOND)).mac(message))).toBe('361D431ED396C175');
});

describeShared('the safety layer, against vectors computed elsewhere', () => {
  it('sends the same PDUs, in the same ALE packets', () => {
    const { computed } = JSON.parse(fs.readFileSync(shared('vectors', 'euroradio.json'), 'utf8')) as {
      computed: Record<'KMAC' | 'RA' | 'RB' | 'rbcId', string> & {
        saPdus: Record<string, { pdu: string }>;
        ale_version1_class3: Record<string, string>;
      };
    };
    const keys = new KeyTable([{ kmac: computed.KMAC }]);
    const { train, track, written, flush } = pair('packet', {
      called: { type: 'RBC', id: parseInt(computed.rbcId, 16) },
      train: { keys, random: () => bytes(computed.RB) },
      track: { keys, random: () => bytes(computed.RA) },
    });
    const { AU1, AU2, AU3, AR } = computed.ale_version1_class3;
    expect(written).toEqual({ train: [AU1, AU3], track: [AU2, AR] });

    const [up = '', down = '', end] = ['DT_train_msg155', 'DT_rbc_msg32', 'DI_train'].map(
      (name) => computed.saPdus[name]?.pdu,
    );
    train.send(bytes(up.slice(2, -16)));
    track.send(bytes(down.slice(2, -16)));
    train.release();
    flush();
    expect([...written.train.slice(2), written.track[2]].map((packet) => packet?.slice(20))).toEqual([up, end, down]);
  });
});

describe('the key table', () => {
  const probe = (key: Key | undefined) => key && hex(key.mac(bytes('00')));
  const found = (entries: KeyEntry[], engine: number, trackside: number) =>
    probe(new KeyTable(entries).find(engine, trackside));
  const [first, second, other] = [FIRST, SECOND, OTHER].map((kmac) => probe(new Key(bytes(kmac))));

  it('has the keys of Subset-094 chapter 9', () => {
    const ids = [5768683, 5768784, 1050091, 1050192, 1];
    expect(ids.map((id) => found([], 7, id))).toEqual([first, second, first, second, undefined]);
  });

  it('takes the entry that names most of a couple', () => {
    const entries = [
      { kmac: SECOND },
      { trackside: RBC.id, engine: 7, kmac: OTHER },
      { trackside: 5768784, kmac: null },
    ];
    expect([found(entries, 7, RBC.id), found(entries, 8, RBC.id)]).toEqual([other, first]);
    expect([found(entries, 7, 1), found(entries, 7, 5768784)]).toEqual([second, undefined]);
  });

  it.each([OTHER.toLowerCase(), `0x${OTHER}`, OTHER.replace(/..(?!$)/g, '$&:'), `${OTHER}\r\n`])('reads %j', (kmac) => {
    expect(found([{ kmac }], 7, 1)).toBe(other);
  });

  it('shows no key, be it printed or refused', () => {
    const keys = new KeyTable([{ kmac: OTHER }]);
    const all = [keys, keys.find(7, 1)];
    expect([inspect(all, { showHidden: true, depth: 9 }), JSON.stringify(all)]).toEqual([
      '[ KeyTable {}, Key {}, [length]: 2 ]',
      '[{},{}]',
    ]);
    expect(() => new KeyTable([{ kmac: OTHER.slice(2) }])).toThrow(/^[^A]*has 48 hex digits, and this one has 46\.$/);
  });
});

describe.each<Switching>(['packet', 'circuit'])('a %s-switched safe connection', (switching) => {
  it('carries messages of every length both ways', () => {
    const { train, track, heard, flush } = pair(switching);
    const lengths = [...Array.from({ length: 260 }, (_, index) => index + 1), 1023];
    const messages = lengths.map((length) => Uint8Array.from({ length }, (_, index) => index + length));
    for (const message of messages) for (const end of [train, track]) end.send(message);
    flush();
    for (const { events } of Object.values(heard)) expect(events).toEqual(['connected', ...messages.map(hex)]);
    expect([track.peer, train.peer]).toEqual([{ type: 'engine', id: ENGINE }, RBC]);
    expect(() => train.send(new Uint8Array(1024))).toThrow('1 to 1023 bytes, not 1024');
  });

  it('works when every byte comes by itself', () => {
    const { track, heard, flush } = pair(switching, { meddle: (all) => [...all].map((byte) => Uint8Array.of(byte)) });
    track.send(bytes('7E7D'));
    flush();
    expect(heard.train.events).toEqual(['connected', '7E7D']);
  });

  it('drops a message with a wrong MAC, and stays', () => {
    const { track, heard, flush } = pair(switching);
    track.send(bytes('01'), { wrongMac: true });
    track.send(bytes('02'));
    flush();
    expect(heard.train.events).toEqual(['connected', 'wrong MAC 01', '02']);
  });

  it.each([
    ['train', 'release', 'released'],
    ['track', 'release', 'released'],
    ['train', 'cut', 'lost'],
    ['track', 'cut', 'lost'],
  ] as const)('delivers what the %s has sent before a %s', (end, how, cause) => {
    const link = pair(switching);
    const long = new Uint8Array(1000).fill(7);
    for (let count = 0; count < 3; count++) link[end].send(long);
    link[end][how]();
    link.flush();
    expect(link.heard[end === 'train' ? 'track' : 'train'].events).toEqual([
      'connected',
      ...Array<string>(3).fill(hex(long)),
      cause,
    ]);
    expect([link.heard[end].events, link.hungUp.includes(end), vi.getTimerCount()]).toEqual([['connected'], true, 0]);
  });

  it('learns whom the short number has reached, and reaches an infill unit', () => {
    expect(pair(switching, { called: { type: 'RBC', id: UNKNOWN_ID }, answersAs: RBC }).train).toMatchObject({
      peer: RBC,
      state: 'connected',
    });
    const called = { type: 'RIU', id: RBC.id } as const;
    expect(pair(switching, { called }).train).toMatchObject({ peer: called, state: 'connected' });
  });

  it.each([
    [
      { train: { keys: new KeyTable([{ trackside: RBC.id, kmac: OTHER }]) } },
      'track',
      'a wrong MAC in AU2 (reason 4, sub-reason 2)',
    ],
    [{ called: { type: 'RBC', id: 1 } }, 'train', 'a missing key (reason 3, sub-reason 2)'],
    [{ answersAs: { type: 'RBC', id: 0x580650 } }, 'track', 'a wrong responder (reason 8, sub-reason 4)'],
    [{ answersAs: { type: 'RIU', id: RBC.id } }, 'track', 'a wrong responder (reason 8, sub-reason 4)'],
  ] as const)('is not set up with %j', (options, told, reason) => {
    const { heard } = pair(switching, options);
    expect([heard.train.events, heard.track.events]).toEqual([['fault'], ['fault']]);
    expect(heard[told].ending?.text).toBe(`the other end disconnected with ${reason}`);
  });
});

describe('the set-up', () => {
  it('fails for any one wrong bit that the safety layer covers', () => {
    // The PDU of each packet, by where it starts. The three high bits of AU3 and AR are reserved, and under the MAC.
    const places = [['train', 0, 19], ['track', 0, 14], ['train', 1, 10], ['track', 1, 10]] as const; // prettier-ignore
    for (const [end, packet, start] of places) {
      const length = pair('packet').written[end][packet]!.length / 2;
      for (let bit = start * 8; bit < length * 8; bit++) {
        let count = 0;
        const meddle = (sent: Uint8Array, from: string) => {
          if (from === end && count++ === packet) sent[bit >> 3]! ^= 0x80 >> (bit & 7);
          return [sent];
        };
        const { heard } = pair('packet', { meddle });
        expect(heard.train.events, `${end} ${packet} bit ${bit}`).toEqual(['fault']);
      }
    }
  });

  it('is given up after Testab, with no DI before the confirmation', () => {
    const { heard, written } = pair('packet', { meddle: () => [] });
    vi.advanceTimersByTime(39_999);
    expect(heard.train.events).toEqual([]);
    vi.advanceTimersByTime(1);
    expect([heard.train.events, written.train.length]).toEqual([['timeout'], 1]);
  });

  it('ends when an AU3 is played again', () => {
    const { heard, written, transports, flush } = pair('packet');
    transports.train.send({ type: 'data', data: bytes(written.train[1]!.slice(20)) });
    flush();
    expect(heard.train.ending?.text).toContain('(reason 5, sub-reason 1)');
  });

  it('does not take its own message back', () => {
    const { train, heard, written, transports, flush } = pair('packet');
    train.send(bytes('99'));
    transports.track.send({ type: 'data', data: bytes(written.train[2]!.slice(20)) });
    flush();
    expect(heard.train.events).toEqual(['connected', 'wrong MAC 99']);
  });
});
