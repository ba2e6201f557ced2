// `tsc` judges these. Each value that it must refuse is also refused when it is encoded.
import { expect, expectTypeOf, test } from 'vitest';
import {
  decodeRadio,
  decodeTelegram,
  encodeRadio,
  encodeTelegram,
  isTrackMessage,
  type JruMessageOf,
  type TestMessageOf,
  type TrackMessageInput,
  type TrackPacket,
  type TrackPacketOf,
} from '.';
import { success } from './testing/results';
import { HEADER, sendPacket } from './testing/samples';

const link = { D_LINK: 100, NID_BG: 2, Q_LINKORIENTATION: 1, Q_LINKREACTION: 0, Q_LOCACC: 5 };
const linking = { NID_PACKET: 5, Q_DIR: 1, Q_SCALE: 1 } as const;

test('a wrong name fails', () => {
  // @ts-expect-error NID_TSR is misspelt
  const packet: TrackPacket = { NID_PACKET: 66, Q_DIR: 1, NID_TRS: 1 };
  expect(() => sendPacket(packet)).toThrow('packet 66: NID_TSR is missing');
});

test('a missing conditional variable fails', () => {
  // @ts-expect-error NID_C must follow
  const packet: TrackPacket = { ...linking, links: [{ ...link, Q_NEWCOUNTRY: 1 }] };
  expect(() => sendPacket(packet)).toThrow('packet 5: links[0]: NID_C is missing');
});

test('a packet of another version fails', () => {
  // @ts-expect-error version 1.0 has no packet 181
  const packet: TrackPacket<'1.0'> = { NID_PACKET: 181, Q_DIR: 1 };
  expect(() => encodeTelegram({ ...HEADER, M_VERSION: 16, packets: [packet] })).toThrow('1.0 has no packet 181');
});

test('the second T_TRAIN of a reply is required', () => {
  // @ts-expect-error replyTo is missing
  const message: TrackMessageInput = { NID_MESSAGE: 8, T_TRAIN: 1, M_ACK: 0, NID_LRBG: 1 };
  expect(() => encodeRadio(message, '2.1')).toThrow('message 8: replyTo: T_TRAIN is missing');
});

test('a variable that its qualifier rules out, or a length, cannot be given', () => {
  expectTypeOf({ ...linking, links: [{ ...link, Q_NEWCOUNTRY: 1 as const, NID_C: 1 }] }).toExtend<TrackPacket>();
  expectTypeOf({ ...linking, links: [{ ...link, Q_NEWCOUNTRY: 0 as const, NID_C: 1 }] }).not.toExtend<TrackPacket>();
  expectTypeOf<TrackPacketOf<66>>().toEqualTypeOf<{ NID_PACKET: 66; Q_DIR: number; NID_TSR: number }>();
});

test('each kind of variable has its type', () => {
  expectTypeOf<TrackPacketOf<42>['NID_RADIO']>().toEqualTypeOf<bigint>();
  expectTypeOf<TrackPacketOf<72>['X_TEXT']>().toEqualTypeOf<string>();
  expectTypeOf<TrackPacketOf<12>['D_DP']>().toEqualTypeOf<number | undefined>();
  expectTypeOf<JruMessageOf<21>['DMI_SYMB_STATUS']>().toEqualTypeOf<bigint>();
  expectTypeOf<JruMessageOf<1, '4.0.0'>['NID_SOLR']>().toEqualTypeOf<number>();
  expectTypeOf<TestMessageOf<90>['JRU_MESSAGE']>().toEqualTypeOf<Uint8Array>();
});

test('a decoded value narrows by version, number and qualifier', () => {
  const decoded = decodeTelegram(sendPacket({ ...linking, links: [{ ...link, Q_NEWCOUNTRY: 1, NID_C: 7 }] }), '2.1');
  if (!decoded.ok || decoded.version !== '2.1') throw new Error('Not decoded as version 2.1');
  const packet = decoded.value.packets[0];
  expectTypeOf(packet).toEqualTypeOf<TrackPacket | undefined>();
  const first = packet?.NID_PACKET === 5 ? packet.links[0] : undefined;
  const country: number = first?.Q_NEWCOUNTRY === 1 ? first.NID_C : 0;
  expect(country).toBe(7);
});

test('a radio message narrows by its sender', () => {
  const { value } = success(decodeRadio(encodeRadio({ NID_MESSAGE: 155, T_TRAIN: 1, NID_ENGINE: 9 }, '2.1'), '2.1'));
  expect(isTrackMessage(value) ? value.M_ACK : value.NID_ENGINE).toBe(9);
});
