/** Source code that is printed as it is. Only the compiler makes these, never from a document's text. */
export class Code {
  constructor(readonly text: string) {}
}

const WIDTH = 120;
const ESCAPES: Record<string, string> = { '\\': '\\\\', "'": "\\'", '\n': '\\n', '\t': '\\t' };

/** The one way in which text gets into generated code. */
export function quoted(text: string): string {
  const escape = (char: string): string => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'${text.replace(/[\\'\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escape)}'`;
}

/** A value as TypeScript, on one line where that fits. Lines after the first are indented by `indent`. */
export function literal(value: unknown, indent = 0, used = indent): string {
  const flat = oneLine(value);
  if (used + flat.length <= WIDTH || value instanceof Code || typeof value !== 'object' || value === null) return flat;
  const inner = ' '.repeat(indent + 2);
  const lines: string[] = [];
  for (const [key, item] of members(value)) {
    const text = `${key}${literal(item, indent + 2, indent + 3 + key.length)},`;
    const last = lines.at(-1) ?? '';
    // Plain values fill their lines, and each object or list begins its own.
    const joins = typeof item !== 'object' && /[^}\]],$/.test(last) && last.length + text.length < WIDTH;
    if (joins) lines.push(`${lines.pop()} ${text}`);
    else lines.push(inner + text);
  }
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${lines.join('\n')}\n${' '.repeat(indent)}${close}`;
}

function oneLine(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  let items = '';
  for (const [name, item] of Object.entries(value))
    if (item !== undefined) items += `${items && ', '}${keyOf(name)}${oneLine(item)}`;
  return items ? `{ ${items} }` : '{}';
}

const keyOf = (name: string): string => (/^[A-Za-z]\w*$/.test(name) ? `${name}: ` : `[${quoted(name)}]: `);

function members(value: object): [key: string, item: unknown][] {
  if (Array.isArray(value)) return value.map((item) => ['', item]);
  const given = Object.entries(value).filter(([, item]) => item !== undefined);
  return given.map(([name, item]) => [keyOf(name), item]);
}

/** A call, indented as a statement inside a step. Arguments at the end that say nothing are left out. */
export function call(target: string, args: readonly unknown[], indent: number): string {
  const texts = args.map(oneLine);
  const kept = args.slice(0, texts.findLastIndex((text) => text !== 'undefined' && text !== '{}') + 1);
  const flat = `${target}(${texts.slice(0, kept.length).join(', ')})`;
  if (indent + flat.length < WIDTH) return flat;
  if (kept.length === 1) return `${target}(${literal(kept[0], indent, indent + target.length + 3)})`;
  return `${target}(${literal(kept, indent, WIDTH).slice(1, -1)})`;
}
