/** How many documents a zip holds is known only once it is read. */
export type Progress =
  | { stage: 'reading'; documents: number; filesOpened: number; files: number }
  | { stage: 'compiling'; documents: number; of: number };

interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

const ERASE = '\r\x1b[K';

/** One line that rewrites itself on a terminal, and a line now and then in a log. Quick work shows nothing. */
export class ProgressLine {
  private last: number;
  private showing = false;

  constructor(
    private readonly stream: Terminal,
    private readonly now = (): number => performance.now(),
  ) {
    this.last = now();
  }

  show(progress: Progress): void {
    if (this.now() - this.last < (this.stream.isTTY ? 200 : 10_000)) return;
    this.last = this.now();
    const text =
      progress.stage === 'reading'
        ? `Reading: ${progress.documents} documents, ${progress.filesOpened} of ${progress.files} files`
        : `Compiling: ${progress.documents} of ${progress.of} documents`;
    this.showing = this.stream.isTTY === true;
    this.stream.write(this.showing ? ERASE + text : `${text}\n`);
  }

  clear(): void {
    if (this.showing) this.stream.write(ERASE);
    this.showing = false;
  }
}
