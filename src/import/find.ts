import fs from 'node:fs';
import path from 'node:path';

const DOCUMENT_ENDING = /\.(txt|docx?|pdf|mdb|accdb|efs|efs_tst|xml|zip)$/i;

/** Dependencies, hidden files, Office's lock files, and what macOS adds to zips. */
export function isIgnored(name: string): boolean {
  return /^(node_modules$|__MACOSX$|\.[^.]|~\$)/.test(name);
}

export function isDocumentName(name: string): boolean {
  return DOCUMENT_ENDING.test(name);
}

/**
 * The documents at these paths, sorted. A path that is no folder is kept whatever it is, so that reading it says what
 * is wrong with it; only a chart is left to the PDF that it belongs to.
 */
export function findDocuments(paths: string[]): string[] {
  const visited = new Set<string>();
  const found = new Map(paths.flatMap((given) => walk(given, visited)).map((file) => [path.resolve(file), file]));
  for (const file of found.keys()) {
    const chart = /\.pdf$/i.test(file) && chartBeside(file);
    if (chart) found.delete(chart);
  }
  return [...found.values()].sort();
}

export function chartBeside(pdf: string): string | undefined {
  return ['.svg', '.SVG'].map((ending) => pdf.replace(/(\.pdf)?$/i, ending)).find((chart) => fs.existsSync(chart));
}

function walk(given: string, visited: Set<string>): string[] {
  const names = namesIn(given);
  if (!names) return [given];
  const real = fs.realpathSync(given);
  if (visited.has(real)) return [];
  visited.add(real);
  return names
    .filter((name) => !isIgnored(name))
    .map((name) => path.join(given, name))
    .flatMap((inner) => (isDocumentName(inner) || isFolder(inner) ? walk(inner, visited) : []));
}

/** Undefined for a file, and for a folder that cannot be listed. */
function namesIn(folder: string): string[] | undefined {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return undefined;
  }
}

function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}
