import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { frameCheck, headerCheck } from './crc';
import { encodeHdlcFrame, HdlcDeframer } from './hdlc-framing';
import { bytes, chunkings, hex } from './testing/bytes';

const read = (chunks: Uint8Array[], longest = 16) => {
  const deframer = new HdlcDeframer(longest);
  return chunks.flatMap((chunk) => deframer.push(chunk)).map((frame) => (frame.ok ? hex(frame.content) : frame.cause));
};

describe('the checks', () => {
  it('have the catalogued check values of CRC-16/X-25 and CRC-16/CCITT-FALSE', () => {
    expect([frameCheck, headerCheck].map((check) => check(Buffer.from('123456789')))).toEqual([0x906e, 0x29b1]);
  });

  it.each([
    ['001E011A00000101', 0x1089],
    ['0021011A00000102', 0xf38e],
    ['0011011A00010103', 0x8d12],
    ['002A011A00020103', 0xc6e0],
    ['000B011A00030104', 0x57a0],
  ])('agree with Subset-098 table 14 on %s', (header, check) => {
    expect(headerCheck(bytes(header))).toBe(check);
  });
});

describe('HDLC framing', () => {
  it('sends the check low byte first, and escapes flags and escapes', () => {
    expect(hex(encodeHdlcFrame(Buffer.from('123456789')))).toBe('7E3132333435363738396E907E');
    expect(hex(encodeHdlcFrame(bytes('7E7D20')))).toMatch(/^7E7D5E7D5D20/);
  });

  it('finds the same frames and faults at every chunk boundary', () => {
    const escaped = hex(encodeHdlcFrame(bytes('7E7D5E')));
    const long = `7E${'11'.repeat(19)}7D`;
    const stream = bytes(`FF7D 7E017FEF9D7E 017383577E 7E ${escaped} 015381777E 01027E 01537D7E ${long} 7E015381767E`);
    for (const chunks of chunkings(stream)) {
      expect(read(chunks)).toEqual([
        '017F',
        '0173',
        '7E7D5E',
        'frame check',
        'too short',
        'aborted',
        'too long',
        '0153',
      ]);
    }
  });

  it('carries any content up to the longest', () => {
    const content = fc.uint8Array({ minLength: 2, maxLength: 16, min: 0x7b, max: 0x80 });
    fc.assert(
      fc.property(fc.array(content), (all) => void expect(read(all.map(encodeHdlcFrame))).toEqual(all.map(hex))),
      { seed: 37 },
    );
  });
});
