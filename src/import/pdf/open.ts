import { toMatrix } from '../geometry';
import { LIMITS } from '../limits';
import { FETCH_AGAIN, GIVE_PASSWORD, readingAs, refuse, refuseFile } from '../refusal';
import { contentOf } from './content';
import type { Page } from './page';
import { checkStreams } from './streams';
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
        refuseFile(file, 'this PDF is locked with a password', GIVE_PASSWORD);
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
        if (content.words.length + content.horizontals.length + content.verticals.length > LIMITS.pdfPageMarks) {
          const cause = `this page has over ${LIMITS.pdfPageMarks} words and lines`;
          refuse({ file, at: `page ${number}` }, cause, 'Check where the file came from');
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
