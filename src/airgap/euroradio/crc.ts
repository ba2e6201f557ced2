/** The two 16-bit checks of Euroradio. Both divide by x^16 + x^12 + x^5 + 1, starting from all ones. */

/** The frame check sequence of HDLC (ISO/IEC 13239), also known as CRC-16/X-25. Its low byte is sent first. */
export function frameCheck(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0x8408 : 0);
  }
  return crc ^ 0xffff;
}

/** The check of an ALE header (Subset-098): highest bit first, and not inverted. */
export function headerCheck(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}
