import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { chartBeside, isDocumentName, isIgnored } from './find';
import { checkSize, LIMITS } from './limits';
import { refusedDocument, refuseFile } from './refusal';
import type { SourceDocument } from './sequence';
import { openZip, type Member } from './zip';

export interface Content {
  file: string;
  bytes: Buffer;
}

/** The bytes of one document, and of its chart. */
export interface LoadedDocument {
  content: Content;
  chart?: Content;
  /** As in `SourceDocument`. */
  hash: string;
}

/** What cannot be loaded is a document that is refused. */
export type Loaded = LoadedDocument | SourceDocument;

/** A file on disk or in a zip. */
interface Source {
  file: string;
  size: number;
  read(): Promise<Buffer>;
}

/** Shared by a zip and all the zips in it. */
interface Expansion {
  bytes: number;
  limit: number;
}

const isZip = (name: string): boolean => /\.zip$/i.test(name);
const isPdf = (name: string): boolean => /\.pdf$/i.test(name);

/** The document in a file, or those in a zip, one at a time. It never throws. */
export async function* loadDocuments(file: string): AsyncIterable<Loaded> {
  try {
    const source = await onDisk(file);
    if (isZip(file)) {
      const expansion = { bytes: 0, limit: source.size * LIMITS.zipRatio + LIMITS.zipAllowance };
      yield* loadZip(source, 1, expansion);
    } else {
      const chart = isPdf(file) ? chartBeside(file) : undefined;
      yield await loadOne(source, chart ? await onDisk(chart) : undefined);
    }
  } catch (error) {
    yield refusedDocument(file, '', error);
  }
}

async function onDisk(file: string): Promise<Source> {
  const stats = await fs.stat(file);
  if (!stats.isFile()) refuseFile(file, 'it is no ordinary file', 'Give a file, or a folder that may be listed');
  return { file, size: stats.size, read: () => fs.readFile(file) };
}

async function load(source: Source, limit = LIMITS.documentBytes): Promise<Content> {
  checkSize(source.file, 'its size', source.size, limit);
  return { file: source.file, bytes: await source.read() };
}

async function loadOne(source: Source, chartSource: Source | undefined): Promise<Loaded> {
  try {
    const content = await load(source);
    const chart = chartSource && (await load(chartSource));
    const hash = createHash('sha256')
      .update(content.bytes)
      .update(chart?.bytes ?? '')
      .digest('hex');
    return { content, chart, hash };
  } catch (error) {
    return refusedDocument(source.file, '', error);
  }
}

async function* loadZip(source: Source, depth: number, expansion: Expansion): AsyncIterable<Loaded> {
  const { file } = source;
  const inside = (member: Member): Source => {
    const inner = `${file}/${member.name}`;
    return { file: inner, size: member.size, read: () => member.read(inner) };
  };
  let zip;
  try {
    if (depth > LIMITS.zipDepth)
      refuseFile(file, `zips are nested over ${LIMITS.zipDepth} deep`, 'Unpack the outer ones');
    zip = await openZip(file, depth === 1 ? file : (await load(source, LIMITS.innerZipBytes)).bytes);
    expansion.bytes += zip.members.reduce((sum, member) => sum + member.size, 0);
    checkSize(file, 'what it expands to', expansion.bytes, expansion.limit);

    const members = zip.members.filter(({ name }) => !name.split('/').some(isIgnored));
    const documents = members.filter(({ name }) => isDocumentName(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (documents.length === 0) refuseFile(file, 'this zip holds no document of a known form', 'Give another zip');
    const chartOf = chartFinder(members);
    for (const member of documents) {
      const chart = chartOf(member);
      if (isZip(member.name)) yield* loadZip(inside(member), depth + 1, expansion);
      else yield await loadOne(inside(member), chart && inside(chart));
      if (expansion.bytes > expansion.limit && depth > 1) return;
      checkSize(file, 'what it expands to', expansion.bytes, expansion.limit);
    }
  } catch (error) {
    yield refusedDocument(file, '', error);
  } finally {
    zip?.close();
  }
}

/** A PDF's chart has its name, or is the only chart in a zip with only one PDF. */
function chartFinder(members: Member[]): (document: Member) => Member | undefined {
  const stem = ({ name }: Member): string => name.slice(0, -path.extname(name).length).toLowerCase();
  const charts = members.filter(({ name }) => /\.svg$/i.test(name));
  const byStem = new Map(charts.map((chart) => [stem(chart), chart]));
  const only = charts.length === 1 && members.filter(({ name }) => isPdf(name)).length === 1 ? charts[0] : undefined;
  return (document) => (isPdf(document.name) ? (byStem.get(stem(document)) ?? only) : undefined);
}
