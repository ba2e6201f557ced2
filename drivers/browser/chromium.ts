import fs from 'node:fs';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'msedge'];

const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

/** The program that a setting names, from the bench file's folder or on PATH; else the first Chromium on PATH. */
export function findChromium(named: string | undefined, folder: string, PATH = process.env.PATH ?? ''): string {
  const folders = PATH.split(path.delimiter).filter(Boolean);
  const files = (named ? [named] : NAMES).flatMap((name) =>
    (named ? [folder, ...folders] : folders).flatMap((each) =>
      ['', '.exe'].map((end) => path.resolve(each, name + end)),
    ),
  );
  const found = files.find(isFile);
  if (found) return found;
  if (named) throw new Error(`there is no program ${named}; correct "chromium" in the bench file`);
  throw new Error(
    `none of ${NAMES.join(', ')} is on PATH; install Chromium, or name it with "chromium" in the bench file`,
  );
}
