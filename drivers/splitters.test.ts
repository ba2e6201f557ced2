import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from '../src/language';
import type { Splitter } from './frames';
import { FrameSplitter } from './serial/splitter';
import { MessageSplitter } from './tcp/splitter';
import { LineSplitter } from './wire/protocol';

// Subset-094 8.3.4.2.4 and 8.3.4.3.4.
const SIM_1 = '0100700000001B';
const FRAME = Buffer.from('023031303037303030303030303142373503', 'hex');

const split = (splitter: Splitter, ...chunks: Uint8Array[]) =>
  chunks.flatMap((chunk) => [...splitter.push(Buffer.from(chunk))].map(toHex));

test.for([
  ['TCP', () => new MessageSplitter('SIM', 'I'), Buffer.from(fromHex(SIM_1)), SIM_1],
  ['serial', () => new FrameSplitter(() => {}), FRAME, SIM_1],
  ['wire', () => new LineSplitter(), Buffer.from('{"é":1}\n\r\n'), '7B22C3A9223A317D'],
] as const)('three %s frames are the same wherever the stream is cut', ([, fresh, frame, content]) => {
  const stream = Buffer.concat([frame, frame, frame]);
  for (let first = 0; first <= stream.length; first++) {
    for (let second = first; second <= stream.length; second++) {
      const splitter = fresh();
      const chunks = [stream.subarray(0, first), stream.subarray(first, second), stream.subarray(second)];
      expect(split(splitter, ...chunks)).toEqual([content, content, content]);
      expect(splitter.inFrame).toBe(false);
    }
  }
});

describe('on a serial line', () => {
  test('noise between frames is counted and passed over, also with an STX in it', () => {
    const noise: number[] = [];
    const splitter = new FrameSplitter((bytes) => noise.push(bytes));
    expect(split(splitter, Buffer.of(0xff, 0, 3), FRAME, Buffer.of(2, 0x80), FRAME)).toEqual([SIM_1, SIM_1]);
    expect(noise).toEqual([3, 2]);
  });

  test.for([
    ['a wrong checksum', Buffer.from(FRAME.toString().replace('75', '74')), 'the checksum is 74, and should be 75'],
    ['a lost STX', FRAME.subarray(1), 'without its STX or its ETX'],
    ['a lost ETX', Buffer.concat([FRAME.subarray(0, -1), FRAME]), 'without its STX or its ETX'],
    ['an oversized frame', Buffer.from(`\x02${'0'.repeat(9000)}`), 'longer than 8194 bytes'],
  ] as const)('%s is a fault, since a message is lost', ([, bytes, cause]) => {
    expect(() => split(new FrameSplitter(() => {}), bytes)).toThrow(cause);
  });
});

test.for([
  ['FF0030', 'NID_TEST_MESSAGE 255, which Subset-094 does not define'],
  [SIM_1, 'SIM-1 came from the side that should receive it'],
  ['160039', 'TIU-2-O-1 came, which this link does not carry'],
  ['04FFF0', 'a length of 4095 bytes'],
  ['040000', 'a length of 0 bytes'],
] as const)('over TCP, the header %s is refused at once', ([hex, cause]) => {
  expect(() => split(new MessageSplitter('SIM', 'O'), fromHex(hex))).toThrow(cause);
});

test('a line is refused as soon as it is too long', () => {
  expect(split(new LineSplitter(), Buffer.alloc(65_536, 'x'))).toEqual([]);
  expect(() => split(new LineSplitter(), Buffer.alloc(65_537, 'x'))).toThrow('longer than 65536 bytes');
});
