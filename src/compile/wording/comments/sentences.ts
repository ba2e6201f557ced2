import { plainText } from '../parsing/text';

/** A full stop or semicolon; or a word that begins a sentence, where a paragraph mark has been lost. */
const BOUNDARY =
  /(?<!\b(?:e\.g|i\.e|etc|cf|max|min|ii?))[.;!] |(?<=[\w)'"]) (?=(?:Only|Check|Optional|If|The|This) )| (?=(?:[Ii]nfo|Hint|Note) ?:)|[()]/g;

const LABEL = /^(?:(?:info|hint|note|comment|remark) ?:|\[\.\.\.\]|[•*-](?= )| )+/i;

function split(paragraph: string): string[] {
  const sentences: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: found, index } of paragraph.matchAll(BOUNDARY)) {
    if (found === '(' || found === ')') depth = Math.max(0, depth + (found === '(' ? 1 : -1));
    else if (depth === 0) {
      sentences.push(paragraph.slice(start, index));
      start = index + found.length;
    }
  }
  return [...sentences, paragraph.slice(start)];
}

/** The sentences of a comment, without labels such as "Info:". A line that begins in lower case carries one on. */
export function commentSentences(comment: string): string[] {
  return plainText(comment)
    .replace(/(?<![.;])\n(?=\p{Ll})(?!(info|only|check|optional)\b)/gu, ' ')
    .split('\n')
    .flatMap(split)
    .map((sentence) => sentence.replace(LABEL, '').replace(/[.;]$/, '').trim())
    .filter((sentence) => /[\p{L}\d]/u.test(sentence));
}
