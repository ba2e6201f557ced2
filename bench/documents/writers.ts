import zlib from 'node:zlib';
import type { Block } from './blocks';

export function asText(blocks: Block[]): string {
  const row = (cells: string[]): string => cells.map((cell) => `\t${cell.replaceAll('\n', '\n\n')}\n`).join('');
  const parts = blocks.map((block) =>
    typeof block === 'string' ? `${block}\n` : `${block.rows.map(row).join('\n')}\n\n`,
  );
  return `${parts.join('').trimEnd()}\n`;
}

export function asDocx(blocks: Block[]): Buffer {
  const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const paragraphs = (text: string): string =>
    text
      .split('\n')
      .map((line) => `<w:p><w:r><w:t>${escaped(line)}</w:t></w:r></w:p>`)
      .join('');
  // An empty first cell is merged with the one above it.
  const merge = (text: string): string => `<w:tcPr><w:vMerge${text ? ' w:val="restart"' : ''}/></w:tcPr>`;
  const cell = (text: string, index: number): string =>
    `<w:tc>${index === 0 ? merge(text) : ''}${paragraphs(text)}</w:tc>`;
  const row = (cells: string[]): string => `<w:tr>${cells.map(cell).join('')}</w:tr>`;
  const body = blocks.map((block) =>
    typeof block === 'string' ? paragraphs(block) : `<w:tbl>${block.rows.map(row).join('')}</w:tbl>`,
  );
  const namespace = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
  return asZip({
    'word/document.xml': `<w:document xmlns:w="${namespace}"><w:body>${body.join('')}</w:body></w:document>`,
  });
}

/** Little-endian numbers, each after its size in bytes. */
function numbers(...fields: [size: 2 | 4, value: number][]): Buffer {
  return Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );
}

/** Writes any names, also those that a zip library would refuse. */
export function asZip(files: Record<string, string | Buffer>, level = 6): Buffer {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, plain] = [Buffer.from(path), Buffer.from(content)];
    const packed = zlib.deflateRawSync(plain, { level });
    // The checksum of a zip is that of gzip's trailer.
    const checksum = zlib.gzipSync(plain, { level: 1 }).subarray(-8).readUInt32LE();
    // prettier-ignore
    const common = numbers([2, 20], [2, 0x800], [2, 8], [4, 0], [4, checksum], [4, packed.length], [4, plain.length], [2, name.length], [2, 0]);
    directory.push(numbers([4, 0x02014b50], [2, 20]), common, Buffer.alloc(10), numbers([4, offset]), name);
    bodies.push(numbers([4, 0x04034b50]), common, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const [count, size] = [Object.keys(files).length, Buffer.concat(directory).length];
  const end = numbers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, size], [4, offset], [2, 0]);
  return Buffer.concat([...bodies, ...directory, end]);
}
