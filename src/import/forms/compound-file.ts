const HEADER_SECTORS = 109;

/**
 * Throws unless the sector tables of a compound file (MS-CFB) are whole and free of circles. word-extractor reads
 * missing sectors as zeros, and follows a circle until memory runs out.
 */
export function checkCompoundFile(bytes: Buffer): void {
  const shift = bytes.readUInt16LE(0x1e);
  if ((shift !== 9 && shift !== 12) || bytes.readUInt16LE(0x20) !== 6) throw new Error('its header is not valid');
  const size = 2 ** shift;
  const sectors = Math.ceil(bytes.length / size) - 1;
  const numbers = (offset: number, count: number): number[] =>
    Array.from({ length: count }, (_, index) => bytes.readInt32LE(offset + index * 4));
  const sector = (number: number): number[] => {
    if (number < 0 || (number + 2) * size > bytes.length) throw new Error('a sector is missing');
    return numbers((number + 1) * size, size / 4);
  };

  const tableSectors = bytes.readUInt32LE(0x2c);
  if (tableSectors > sectors / (size / 4) + HEADER_SECTORS) throw new Error('its header is not valid');
  const list = numbers(0x4c, HEADER_SECTORS);
  for (let next = bytes.readInt32LE(0x44); list.length < tableSectors; next = list.pop() ?? -1)
    list.push(...sector(next));
  const table = list.slice(0, tableSectors).flatMap(sector);
  if (table.some((next) => next >= sectors)) throw new Error('a sector is missing');
  checkChains(table);

  const shortTable: number[] = [];
  for (let next = bytes.readInt32LE(0x3c); next >= 0; next = table[next] ?? -1) shortTable.push(...sector(next));
  checkChains(shortTable);
}

function checkChains(table: number[]): void {
  const reachedFrom = new Int32Array(table.length).fill(-1);
  for (let start = 0; start < table.length; start++) {
    let at = start;
    for (; reachedFrom[at] === -1; at = table[at] ?? -1) reachedFrom[at] = start;
    if (reachedFrom[at] === start) throw new Error('its sectors are chained in a circle');
  }
}
