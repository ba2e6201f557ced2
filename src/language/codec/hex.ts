const view = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

/** Two capital digits for each byte. */
export function toHex(bytes: Uint8Array): string {
  // Asking a small array for its buffer moves it off the heap, which costs more than the loop.
  if (bytes.length > 24) return view(bytes).toString('hex').toUpperCase();
  let hex = '';
  for (const byte of bytes) hex += DIGITS[byte]!;
  return hex;
}

/** Reads left-aligned hex in either case, with or without blanks and `0x`. An odd last digit is a byte's upper half. */
export function fromHex(hex: string): Uint8Array {
  const digits = /[^\da-f]/i.test(hex) ? hex.replace(/(?<=^|\s)0x|\s/gi, '') : hex;
  const stray = /[^\da-f]/iu.exec(digits);
  if (stray) throw new SyntaxError(`${JSON.stringify(stray[0])} after ${stray.index} digits is not a hex digit`);
  return new Uint8Array(Buffer.from(digits.length % 2 ? `${digits}0` : digits, 'hex'));
}
