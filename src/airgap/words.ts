/** Cuts `count` groups of `width` bits from the left. Where the bytes end, ones follow. */
export function toWords(bytes: Uint8Array, width: number, count: number): Uint16Array {
  const words = new Uint16Array(count);
  let held = 0;
  let bits = 0;
  for (let word = 0, byte = 0; word < count; word++) {
    for (; bits < width; bits += 8) held = (held << 8) | (bytes[byte++] ?? 0xff);
    bits -= width;
    words[word] = (held >> bits) & ((1 << width) - 1);
  }
  return words;
}

/** Joins groups of `width` bits, left-aligned and padded with zeros. */
export function toBytes(words: Uint16Array, width: number): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((words.length * width) / 8));
  let held = 0;
  let bits = 0;
  let byte = 0;
  for (let index = 0; index < words.length; index++) {
    held = (held << width) | words[index]!;
    for (bits += width; bits >= 8; bits -= 8) bytes[byte++] = held >> (bits - 8);
  }
  if (bits > 0) bytes[byte] = held << (8 - bits);
  return bytes;
}
