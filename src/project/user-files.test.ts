import { expect, test } from 'vitest';
import { z } from 'zod';
import { Project } from '../../test/support/project';
import { loadUserFile } from './user-files';

const CODE = "export default {\r\n  format: 1,\r\n  name: 'Zürich',\r\n};\r\n";

function load(content: string | Buffer) {
  const project = new Project({ 'mine.ts': content });
  return loadUserFile(project.path('mine.ts'), project.root, z.object({ name: z.string() }));
}

test('a file with a UTF-8 byte order mark and CRLF loads', async () => {
  expect(await load(`\ufeff${CODE}`)).toEqual({ name: 'Zürich' });
});

test.for([
  ['little-endian', Buffer.from(`\ufeff${CODE}`, 'utf16le')],
  ['big-endian', Buffer.from(`\ufeff${CODE}`, 'utf16le').swap16()],
  ['no byte order mark', Buffer.from(CODE, 'utf16le')],
])('a file in UTF-16 is refused with the remedy: %s', async ([, content]) => {
  await expect(load(content)).rejects.toThrow(
    'mine.ts: it is saved as UTF-16, and code must be UTF-8. Save it as UTF-8.',
  );
});

test('a syntax error is not blamed on the encoding', async () => {
  await expect(load('export default {')).rejects.toThrow('mine.ts: it cannot be loaded.');
});
