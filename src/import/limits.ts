import { refuseFile } from './refusal';

const MB = 2 ** 20;

/** What keeps memory and time bounded, whatever the input. docs/formats.md states them. */
export const LIMITS = {
  documentBytes: 64 * MB,
  /** A zip within a zip is held in memory; one on disk is not, and may be of any size. */
  innerZipBytes: 256 * MB,
  zipDepth: 4,
  zipEntries: 50_000,
  /** A zip, with the zips in it, may expand to this many times its size, and `zipAllowance` more. */
  zipRatio: 100,
  zipAllowance: 32 * MB,
  docxTextBytes: 32 * MB,
  pdfStreamBytes: 8 * MB,
  pdfExpandedBytes: 256 * MB,
  /** Words and pieces of ruling line. */
  pdfPageMarks: 20_000,
  pdfPages: 2000,
};

export function checkSize(file: string, what: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const cause = `${what} is over the limit of ${Math.floor(limit / MB)} MB`;
  refuseFile(file, cause, 'Check where the file came from; if it is genuine, unpack or split it');
}
