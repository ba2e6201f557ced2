import fs from 'node:fs';

/** A file that is written piece by piece. */
export class TextFile {
  private readonly descriptor: number;
  private pending = '';

  constructor(file: string) {
    this.descriptor = fs.openSync(file, 'w');
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > 2 ** 16) this.flush();
  }

  close(): void {
    this.flush();
    fs.closeSync(this.descriptor);
  }

  private flush(): void {
    fs.appendFileSync(this.descriptor, this.pending);
    this.pending = '';
  }
}
