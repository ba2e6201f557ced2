import fs from 'node:fs';
import path from 'node:path';
import type { z } from 'zod';
import { decodeText, readBytes, RecordError } from '../record';

/** Reads a JSON file of format 1. `what` names its kind, as in "a review". */
export function readStored<T>(file: string, what: string, schema: z.ZodType<T>): T {
  const text = decodeText(readBytes(file));
  if (text.includes('\uFFFD')) throw new RecordError(file, 'it is not UTF-8', 'Save it as UTF-8.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const said = (cause as Error).message.replace(/\s+/g, ' ');
    const position = /position (\d+)/.exec(said)?.[1];
    const line = position ? `:${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new RecordError(file + line, said, `Correct it, or restore it from a copy: ${what} is JSON.`);
  }
  return checked(file, what, schema, value);
}

export function checked<T>(place: string, what: string, schema: z.ZodType<T>, value: unknown): T {
  const format = (value as { format?: unknown } | null)?.format;
  if (typeof format === 'number' && format > 1)
    throw new RecordError(place, `it has format ${format}, and this release reads format 1`, 'Update playwright-etcs.');
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const faults = error.issues.map((issue) => `${issue.path.join('.') || 'top level'}: ${issue.message}`);
  throw new RecordError(place, faults.join('; '), `docs/reports.md says what ${what} holds.`);
}

/** The file is whole or as it was before, also when the disk is full. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  replaceFile(file, (partial) => fs.writeFileSync(partial, content));
}

export function writeStored(file: string, value: object): void {
  writeWhole(file, `${JSON.stringify(value, undefined, 2)}\n`);
}

export function copyWhole(from: string, file: string): void {
  replaceFile(file, (partial) => fs.copyFileSync(from, partial));
}

function replaceFile(file: string, write: (partial: string) => void): void {
  const partial = `${file}.${process.pid}.partial`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    write(partial);
    fs.renameSync(partial, file);
  } catch (cause) {
    if (fs.existsSync(partial)) fs.rmSync(partial);
    throw new RecordError(file, cause, 'Make room, or choose a folder that can be written.');
  }
}
