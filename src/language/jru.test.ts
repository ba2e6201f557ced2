import { describe, expect, test } from 'vitest';
import {
  decodeJru,
  encodeJru,
  encodeRadio,
  fromHex,
  jruDefinition,
  packets,
  raw,
  RECORDER_VERSIONS,
  symbolStatus,
  toHex,
  variablesOf,
  type JruBody,
  type JruHeader,
  type JruMessage,
  type Layout,
  type RecorderVersion,
} from '.';
import { JRU_BODIES } from './tables/jru-bodies';
import { JRU_HEADERS } from './tables/jru-headers';
import { failure, success } from './testing/results';
import { HEADER, JRU_HEADER, sendPacket } from './testing/samples';

const record = (body: JruBody, recorder: RecorderVersion = '3.1.0') => encodeJru({ ...JRU_HEADER, ...body }, recorder);
const read = (bytes: Uint8Array) => success(decodeJru(bytes, '3.1.0'));

// Packed independently from Subset-027 v3.1.0.
const COMMON = '0DEC7AD520080C803E94006000C140C4C8CCD0000000000000000000000000048D15020';
test.each<[JruBody, string]>([
  [{ NID_MESSAGE: 1 }, `0104E6${COMMON}0`],
  [{ NID_MESSAGE: 3, M_BRAKE_COMMAND_STATE: 1 }, `0304E6${COMMON}8`],
  [{ NID_MESSAGE: 11, M_DRIVERACTIONS: 19 }, `0B0506${COMMON}130`],
  [
    { NID_MESSAGE: 21, DMI_SYMB_STATUS: symbolStatus(['LE03', 'MO11'], '3.1.0') },
    `150646${COMMON}00000000000000040000080`,
  ],
])('message $0.NID_MESSAGE has the expected bytes', (body, hex) => {
  expect(toHex(record(body))).toBe(hex);
  expect(read(fromHex(hex)).value).toEqual({ ...JRU_HEADER, ...body });
});

test.each(RECORDER_VERSIONS)('no body of v%s hides a variable of the header, and each has a title', (recorder) => {
  const header = variablesOf(JRU_HEADERS[recorder]);
  for (const [id, body] of Object.entries<Layout>(JRU_BODIES[recorder])) {
    const { title, layout } = jruDefinition(Number(id), recorder)!;
    expect(variablesOf(layout)).toEqual([...header, ...variablesOf(body)]);
    expect(title).toMatch(/^[A-Z]/);
  }
});

test('the header of v4.0.0 takes 39 bytes, or 49 with a separate LRBG', () => {
  const solr = {
    Q_SCALE_SOLR: 1,
    NID_SOLR: 5,
    D_SOLR: 6,
    Q_DIRSOLR: 1,
    Q_DSOLR: 1,
    L_DOUBTOVER_SOLR: 7,
    L_DOUBTUNDER_SOLR: 8,
  };
  const header: JruHeader<'4.0.0'> = {
    ...JRU_HEADER,
    ...solr,
    Q_LRBG: 2,
    Q_SCALE_LRBG: 1,
    L_DOUBTOVER_LRBG: 1,
    L_DOUBTUNDER_LRBG: 1,
    M_MODE: 17,
  };
  const long = encodeJru({ ...header, NID_MESSAGE: 1 }, '4.0.0');
  const short = encodeJru({ ...header, NID_MESSAGE: 1, Q_LRBG: 1 } as unknown as JruMessage, '4.0.0');
  const bitsAt = (bytes: Uint8Array, offset: number) =>
    BigInt.asUintN(5, BigInt(`0x${toHex(bytes)}`) >> BigInt(bytes.length * 8 - offset - 5));
  expect([short.length, long.length]).toEqual([39, 49]);
  expect([bitsAt(short, 306), bitsAt(long, 381)]).toEqual([17n, 17n]);
});

test('a record of another edition is refused where its length shows it', () => {
  const speeds = {
    M_SDMTYPE: 0,
    M_SDMSUPSTAT: 0,
    V_PERM: 80,
    V_SBI: 85,
    V_TARGET: 1023,
    D_TARGET: 32767,
    V_RELEASE: 1023,
  };
  const bytes = encodeJru({ ...JRU_HEADER, NID_MESSAGE: 20, ...speeds, M_TTI: 0 }, '3.3.0');
  expect(failure(decodeJru(bytes, '3.1.0')).message).toBe('L_MESSAGE is 47, but the content takes 46 bytes');
});

test('N_BRAKE_CONF is read as the count or as the count less one, whichever fits', () => {
  const lambda = { Q_BRAKE_CAPT_TYPE: 0, M_BRAKE_PERCENTAGE: 135 } as const;
  const configurations = [
    { M_BRAKE_LAMBDA_CONF: 7, T_BRAKE_SERVICE: 4095 },
    { M_BRAKE_LAMBDA_CONF: 7, T_BRAKE_SERVICE: 4094 },
  ];
  const zeros = Object.fromEntries(variablesOf(JRU_BODIES['3.1.0'][2]).map(({ name }) => [name, 0]));
  const bytes = record({
    ...zeros,
    NID_MESSAGE: 2,
    ...lambda,
    configurations,
    tractionSystems: [],
    nationalSystems: [],
  } as unknown as JruBody);
  // N_BRAKE_CONF lies in bits 385 to 388: 308 of the header, 57 of the train, 11 of its interface, and 9.
  expect((bytes[48]! >> 3) & 15).toBe(2);
  expect(read(bytes).value).toMatchObject({ configurations });
  expect(read(bytes.with(48, bytes[48]! - 8)).value).toMatchObject({ configurations });
});

describe('what a record carries', () => {
  const tsr = packets.temporarySpeedRestrictionRevocation({ id: 3 });
  const rbc = { NID_C: 352, NID_RBC: 1515 };

  test('a telegram is read by its own version, and its fields follow those of the record', () => {
    const telegram = { ...HEADER, M_VERSION: 17, packets: [{ NID_PACKET: 200, Q_DIR: 1, NID_VBCMK: 9 } as const] };
    const { value, fields, ownFields, packetFields, carried } = read(record({ NID_MESSAGE: 6, telegram }));
    expect(value).toEqual({ ...JRU_HEADER, NID_MESSAGE: 6, telegram });
    expect(fields).toEqual([...ownFields, ...carried!.fields]);
    expect(ownFields.at(-1)).toEqual(['M_MODE', 0]);
    expect(packetFields).toEqual([
      [
        ['NID_PACKET', 200],
        ['Q_DIR', 1],
        ['L_PACKET', 29],
        ['NID_VBCMK', 9],
      ],
    ]);
  });

  test('a telegram may be recorded with all of its filling', () => {
    const filled = raw.bits(toHex(sendPacket(tsr).bytes).padEnd(208, 'F'), 830);
    expect(read(record({ NID_MESSAGE: 6, telegram: filled })).value).toMatchObject({ telegram: { packets: [tsr] } });
  });

  test('a loop message', () => {
    const message = { Q_UPDOWN: 1, M_VERSION: 33, Q_MEDIA: 1, NID_C: 1, NID_LOOP: 2, packets: [tsr] };
    expect(read(record({ NID_MESSAGE: 7, message })).value).toMatchObject({ message });
  });

  test("a radio message is read by the header's version", () => {
    const message = { NID_MESSAGE: 132, T_TRAIN: 1, NID_ENGINE: 2, Q_TRACKDEL: 1, packets: [] } as const;
    const bytes = encodeJru({ ...JRU_HEADER, M_VERSION: 16, NID_MESSAGE: 10, ...rbc, message }, '3.1.0');
    expect(read(bytes)).toMatchObject({ value: { ...rbc, message }, carried: { version: '1.0' } });
  });

  test('a radio message of a session in another version is read, and the version named', () => {
    const versions = { NID_PACKET: 2, versions: [{ M_VERSION: 33 }] } as const;
    const message = raw.bits(encodeRadio({ NID_MESSAGE: 159, T_TRAIN: 1, NID_ENGINE: 2, packets: [versions] }, '2.1'));
    const { value, carried } = read(record({ NID_MESSAGE: 10, ...rbc, message }));
    expect(value).toMatchObject({ message });
    expect(carried).toMatchObject({ version: '2.1', value: { packets: [versions] } });
  });

  test.each<[JruBody, string]>([
    [{ NID_MESSAGE: 9, ...rbc, message: raw.bits('630280') }, 'unknown-message'],
    [{ NID_MESSAGE: 6, telegram: raw.bits('A1007') }, 'truncated'],
  ])('what does not decode stays raw, and the record is kept: %#', (body, cause) => {
    const { value, carried } = read(record(body));
    expect(value).toEqual({ ...JRU_HEADER, ...body });
    expect(failure(carried!).cause).toBe(cause);
  });

  test('an STM packet keeps its bits, and the padding after them', () => {
    const body = {
      NID_MESSAGE: 14,
      NID_STMX: 20,
      NID_STMEVENT: 2,
      NID_STMPACKET: 14,
      L_STMPACKET: 4,
      STM_PACKET: '0110',
    } as const;
    expect(read(record(body)).value).toMatchObject({ ...body, STM_PACKET: '01100' });
  });

  test('proprietary data are listed as text', () => {
    const { fields } = read(record({ NID_MESSAGE: 255, PROPRIETARY_DATA: Buffer.from('no STM') }));
    expect(fields.at(-1)).toEqual(['PROPRIETARY_DATA', 'no STM']);
  });
});
