import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as language from '.';
import { RECORDER_VERSIONS, SYSTEM_VERSIONS, type JruMessage, type RadioMessage, type TestMessage } from '.';
import { ADAPTOR, JRU, PACKETS, RADIO } from './catalogues';
import type { Table } from './codec/layout';
import { SEEDED, valuesOf } from './testing/arbitrary';
import { success } from './testing/results';
import { HEADER, JRU_HEADER } from './testing/samples';

function forEachEntry<T>(table: Table, check: (value: T) => void, wanted = (_: number) => true): void {
  for (const [id, { layout }] of Object.entries(table)) {
    if (wanted(Number(id)))
      fc.assert(
        fc.property(valuesOf<T>(layout, Number(id)), (value) => void check(value)),
        SEEDED,
      );
  }
}

describe('any value decodes to itself', () => {
  describe.each(SYSTEM_VERSIONS)('in system version %s', (version) => {
    const roundTrip = (message: RadioMessage) =>
      expect(success(language.decodeRadio(language.encodeRadio(message, version), version)).value).toEqual(message);

    test('radio messages', () => {
      forEachEntry<RadioMessage>(RADIO[version].table, (message) => roundTrip({ ...message, packets: [] }));
    });

    test('track packets', () => {
      forEachEntry<language.TrackPacket>(PACKETS.track[version].table, (packet) => {
        const message = {
          Q_UPDOWN: 1,
          M_VERSION: language.versionCode(version),
          Q_MEDIA: 1,
          NID_C: 1,
          NID_LOOP: 2,
          packets: [packet, packet],
        };
        expect(success(language.decodeLoop(language.encodeLoop(message))).value).toEqual(message);
      });
    });

    test('train packets', () => {
      forEachEntry<language.TrainPacket>(PACKETS.train[version].table, (packet) =>
        roundTrip({ NID_MESSAGE: 136, T_TRAIN: 1, NID_ENGINE: 2, packets: [packet] }),
      );
    });
  });

  // Messages 5 to 10 and 14 end in data of other layouts, and have their own tests.
  test.each(RECORDER_VERSIONS)('juridical messages of v%s', (recorder) => {
    forEachEntry<JruMessage>(
      JRU[recorder].table,
      (message) =>
        expect(success(language.decodeJru(language.encodeJru(message, recorder), recorder)).value).toEqual(message),
      (id) => id < 5 || (id > 10 && id !== 14),
    );
  });

  test('test messages', () => {
    forEachEntry<TestMessage>(ADAPTOR.table, (message) =>
      expect(success(language.decodeTestMessage(language.encodeTestMessage(message))).value).toEqual(message),
    );
  });
});

describe('bad bytes give an error value, never an exception', () => {
  const packets = [
    language.packets.nationalValues(),
    language.packets.plainText({ text: 'abc' }),
    language.packets.speedProfile({ speed: 80, length: 100 }),
  ];
  const message = { NID_MESSAGE: 24, T_TRAIN: 1, M_ACK: 0, NID_LRBG: 1, packets } as const;
  const record = language.encodeJru({ ...JRU_HEADER, NID_MESSAGE: 9, NID_C: 1, NID_RBC: 1, message }, '3.1.0');
  const sound = [
    language.encodeTelegram({ ...HEADER, packets }).bytes,
    language.encodeRadio(message, '2.1'),
    record,
    language.wrapJru(record),
    language.encodeSerialFrame(record),
  ];
  // Random bytes seldom get past a header, so half of the inputs are sound ones with a few bytes changed.
  const damaged = fc
    .tuple(fc.constantFrom(...sound), fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }))
    .map(([bytes, changes]) => changes.reduce((copy, [index, byte]) => copy.with(index % copy.length, byte), bytes));

  test.each<[string, (bytes: Uint8Array) => { ok: true } | { ok: false; error: language.DecodeError }]>([
    ['balise', (bytes) => language.decodeTelegram(bytes)],
    ['loop', (bytes) => language.decodeLoop(bytes, '2.0')],
    ['radio', (bytes) => language.decodeRadio(bytes, '2.1', { skipUnknown: true })],
    ['JRU 3.1.0', (bytes) => language.decodeJru(bytes, '3.1.0')],
    ['JRU 4.0.0', (bytes) => language.decodeJru(bytes, '4.0.0')],
    ['adaptor', language.decodeTestMessage],
    ['serial', language.decodeSerialFrame],
  ])('%s', (_, decode) => {
    const inputs = fc.sample(fc.oneof(fc.uint8Array({ maxLength: 120, size: 'max' }), damaged), {
      ...SEEDED,
      numRuns: 1500,
    });
    const errors = inputs.flatMap((bytes) => {
      const result = decode(bytes);
      return result.ok ? [] : [{ ...result.error, size: bytes.length * 8 }];
    });
    expect(errors.length).toBeGreaterThan(700);
    expect(errors.filter(({ message, bit, size }) => /undefined|NaN/.test(message) || bit > size)).toEqual([]);
  });
});
