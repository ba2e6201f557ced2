import path from 'node:path';
import { z } from 'zod';
import { loadUserFile, ProjectError } from '../project/user-files';
import { decodeText, readBytes } from '../record';
import { checkSite, type Site } from '../site';
import { requireExisting } from './usage';

/** The site data in a JSON file, or in the default export of a TypeScript or JavaScript file. */
export async function readSiteFile(file: string): Promise<Site> {
  requireExisting([file]);
  if (!/\.json$/i.test(file))
    return checkSite(await loadUserFile(path.resolve(file), process.cwd(), z.unknown()), file);
  return checkSite(parseJson(file), file);
}

function parseJson(file: string): unknown {
  const text = decodeText(readBytes(file));
  const garbled = text.split('\n').findIndex((line) => line.includes('\ufffd'));
  if (garbled >= 0) throw new ProjectError(`${file}:${garbled + 1}: the line is not in UTF-8. Save the file as UTF-8.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new ProjectError(`${file}: it is no JSON (${(error as Error).message}). Correct it there.`);
  }
}
