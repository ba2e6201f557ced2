import { expect, test } from 'vitest';
import { lineFrame, LineReader, withBitError } from '.';

const MESSAGE = Uint8Array.of(0x7e, 0x7d, 0x7f, 0x5e, 0xfe, 0);

test('a frame with any one wrong bit gives no message, and does not spoil the next', () => {
  const frame = lineFrame('fffis', MESSAGE);
  for (let bit = 0; bit < (MESSAGE.length + 2) * 8; bit++) {
    expect(new LineReader().push(Uint8Array.of(...withBitError(frame, bit), ...frame))).toEqual([
      { to: undefined, damage: 'frame check' },
      { to: 'fffis', bytes: MESSAGE },
    ]);
  }
});
