import zlib from 'node:zlib';
import { toMatrix } from '../geometry';
import { checkSize, LIMITS } from '../limits';
import { FETCH_AGAIN, readingAs, refuse, refuseFile } from '../refusal';
import { contentOf } from './content';
import type { Page } from './page';
import { endsLinesWithSpaces } from './words';

const TEXT_LAYER = 'Give the PDF as it was published, with its text: scans are not read';

/** The words and ruling lines of each page. */
export async function pagesOf(file: string, bytes: Buffer, password?: string): Promise<Page[]> {
  if (!/%%EOF[\s\0]*$/.test(bytes.toString('latin1', Math.max(bytes.length - 1024, 0)))) {
    refuseFile(file, 'this PDF lacks its end mark, so it is cut off', FETCH_AGAIN);
  }
  checkStreams(file, bytes);
  const pdfjs = await import('pdfjs-dist/legacy/build/pdf.mjs');
  // With a greatest size of 0 pixels, no image is ever decoded.
  const task = pdfjs.getDocument({
    data: new Uint8Array(bytes),
    password,
    verbosity: 0,
    maxImageSize: 0,
    isEvalSupported: false,
  });

  try {
    return await readingAs('PDF', file, async () => {
      const pdf = await task.promise.catch((error: Error) => {
        if (error.name !== 'PasswordException') throw error;
        refuseFile(file, 'this PDF is locked with a password', 'Give its password in the option password');
      });
      if (pdf.numPages > LIMITS.pdfPages) refuseFile(file, `it has over ${LIMITS.pdfPages} pages`, 'Split it');
      const pages: Omit<Page, 'keepsSpaces'>[] = [];
      for (let number = 1; number <= pdf.numPages; number++) {
        const page = await pdf.getPage(number);
        const { width, height, transform } = page.getViewport({ scale: 1 });
        const operators = await page.getOperatorList({ annotationMode: pdfjs.AnnotationMode.DISABLE });
        const glyphUnit = (font: string): number => {
          const loaded = page.commonObjs.has(font)
            ? (page.commonObjs.get(font) as { fontMatrix?: number[] })
            : undefined;
          return loaded?.fontMatrix?.[0] ?? 0.001;
        };
        const content = contentOf(operators, pdfjs.OPS, toMatrix(transform), glyphUnit);
        // An image leaves behind the transformation that placed it; a blank page has none.
        if (content.words.length === 0 && operators.fnArray.includes(pdfjs.OPS.transform)) {
          refuse({ file, at: `page ${number}` }, 'this page has no upright text, so it seems to be a scan', TEXT_LAYER);
        }
        pages.push({ number, width, height, ...content });
        page.cleanup();
      }
      if (pages.every(({ words }) => words.length === 0)) refuseFile(file, 'this PDF has no text', TEXT_LAYER);
      const keepsSpaces = endsLinesWithSpaces(pages.flatMap(({ words }) => words));
      return pages.map((page) => ({ ...page, keepsSpaces }));
    });
  } finally {
    await task.destroy();
  }
}

/** pdf.js inflates a stream with no limit, and shows what it can of a damaged one. Images are not looked at. */
function checkStreams(file: string, bytes: Buffer): void {
  if (bytes.includes('/Encrypt')) return;
  let total = 0;
  for (let at = bytes.indexOf('stream'); at >= 0; at = bytes.indexOf('stream', at + 6)) {
    const before = bytes.toString('latin1', Math.max(at - 400, 0), at);
    const dictionary = before.slice(before.lastIndexOf(' obj') + 1);
    if (
      !/>>\s*$/.test(dictionary) ||
      !/\/Filter\s*\[?\s*\/Fl/.test(dictionary) ||
      /\/Subtype\s*\/Image/.test(dictionary)
    )
      continue;
    const start = at + 6 + (bytes[at + 6] === 0x0d && bytes[at + 7] === 0x0a ? 2 : 1);
    try {
      total += zlib.inflateSync(bytes.subarray(start), { maxOutputLength: LIMITS.pdfStreamBytes - total + 1 }).length;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') total = Infinity;
      else refuse({ file, at: `byte ${start}` }, 'a compressed part of this PDF is damaged', FETCH_AGAIN);
    }
    checkSize(file, 'what it expands to', total, LIMITS.pdfStreamBytes);
  }
}
