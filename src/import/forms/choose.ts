import { speedProfileOf } from '../chart/speed-profile';
import type { Content } from '../load';
import { rowsOfPdf } from '../pdf/rows';
import type { ReadOptions } from '../read';
import { FETCH_AGAIN, refuseFile } from '../refusal';
import type { Sequence } from '../sequence';
import { Vocabulary } from '../spellings';
import { interpret } from '../tables/interpret';
import type { Row } from '../tables/row';
import { decodeText } from '../text';
import { sequencesOfAccess } from './access';
import { rowsOfDoc } from './doc';
import { rowsOfDocx } from './docx';
import { sequencesOfEfs } from './efs';
import { rowsOfText } from './plain-text';

const BINARY_ENDING = /\.(docx?|pdf|mdb|accdb)$/i;

/** Reads a document in the form that its first bytes show, whatever its name says. */
export async function sequencesOf(
  content: Content,
  chart: Content | undefined,
  options: ReadOptions,
): Promise<Sequence[]> {
  const { file, bytes } = content;
  const vocabulary = new Vocabulary(options);
  const read = (rows: Row[]): Sequence[] => interpret(file, rows, vocabulary);
  const head = bytes.toString('latin1', 0, 1024);

  if (head.startsWith('PK\x03\x04')) return read(await rowsOfDocx(file, bytes));
  if (head.startsWith('\xd0\xcf\x11\xe0')) return read(await rowsOfDoc(file, bytes));
  if (/^Standard (Jet|ACE) DB/.test(head.slice(4))) return sequencesOfAccess(file, bytes, options.password);
  if (/%PDF-\d/.test(head)) {
    const sequences = read(await rowsOfPdf(file, bytes, vocabulary, options.password));
    const [first] = sequences;
    if (chart && first?.kind === 'test-sequence') {
      first.speedProfile = await speedProfileOf(chart.file, chart.bytes, vocabulary);
    }
    return sequences;
  }

  const ending = BINARY_ENDING.exec(file)?.[0];
  if (ending) {
    const cause = bytes.length === 0 ? 'it is empty' : `it does not begin as a ${ending} file does`;
    refuseFile(file, cause, `${FETCH_AGAIN}, or give it the ending of its form`);
  }
  const text = await decodeText(bytes, file);
  return /^\s*</.test(text) ? sequencesOfEfs(file, text) : read(rowsOfText(file, text, vocabulary));
}
