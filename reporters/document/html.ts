import { COLORS } from '../charts/drawing';
import { svgOf } from '../charts/svg';
import { escaped } from '../markup';
import { spansOf, TONES, type Block, type Cell, type ReportDocument, type Span } from './blocks';
import { TextFile } from './text-file';

const STYLE = `
body{font:14px/1.45 system-ui,'Segoe UI',Roboto,Arial,sans-serif;color:${COLORS.ink};background:#fff;max-width:1040px;margin:0 auto;padding:16px 24px 48px}
header,footer{color:${COLORS.muted};font-size:12px}
h1{font-size:28px;margin:8px 0 14px}h2{font-size:20px;margin:40px 0 10px;padding-bottom:4px;border-bottom:2px solid ${COLORS.ink}}h3{font-size:15px;margin:24px 0 6px}
table{border-collapse:collapse;width:100%;table-layout:fixed;margin:8px 0 14px;font-size:13px}
th,td{text-align:left;vertical-align:top;padding:4px 8px;border-bottom:1px solid ${COLORS.grid}}
th{background:${COLORS.band};position:sticky;top:0}td,p,h3,.notice{overflow-wrap:anywhere;white-space:pre-line}
a{color:${COLORS.blue};text-decoration:none}a:hover{text-decoration:underline}:target{background:#fff3bf;scroll-margin-top:48px}
.bold{font-weight:600}.small{font-size:12px;color:${COLORS.muted}}.code{font:11px/1.5 ui-monospace,Consolas,monospace}
.notice{border-left:4px solid;padding:5px 10px;margin:5px 0}.notice span{color:${COLORS.ink}}
.tiles{display:flex;flex-wrap:wrap;gap:6px;margin:12px 0}.tiles div{flex:1;padding:8px;text-align:center;border-radius:4px}.tiles b{display:block;font-size:24px}
figure{margin:10px 0}svg{width:100%;height:auto;display:block}img{max-width:min(100%,480px)}figcaption{font-size:12px;color:${COLORS.muted}}
@media print{th{position:static}tr,figure{break-inside:avoid}}
${Object.entries(TONES)
  .map(([name, { ink, paper }]) => `.${name}{color:${ink}}.notice.${name},.tiles .${name}{background:${paper}}`)
  .join('')}`;

const attribute = (name: string, value: string | undefined): string => (value ? ` ${name}="${escaped(value)}"` : '');

function spanHtml({ text, tone, style, link, file, id }: Span): string {
  const href = link ? `#${link}` : file && `../${file.split('/').map(encodeURIComponent).join('/')}`;
  const attributes =
    attribute('class', [style, tone].filter(Boolean).join(' ')) + attribute('id', id) + attribute('href', href);
  const tag = href ? 'a' : 'span';
  return attributes ? `<${tag}${attributes}>${escaped(text)}</${tag}>` : escaped(text);
}

const cellHtml = (cell: Cell): string => spansOf(cell).map(spanHtml).join('<br>');

function* tableHtml({ columns, rows }: Block & { kind: 'table' }): Generator<string> {
  const total = columns.reduce((sum, [, width]) => sum + width, 0);
  yield `<table><colgroup>${columns.map(([, width]) => `<col style="width:${((100 * width) / total).toFixed(1)}%">`).join('')}</colgroup>`;
  if (columns[0]?.[0])
    yield `<thead><tr>${columns.map(([title]) => `<th>${escaped(title)}</th>`).join('')}</tr></thead>`;
  for (const row of rows) yield `<tr>${row.map((cell) => `<td>${cellHtml(cell)}</td>`).join('')}</tr>\n`;
  yield '</table>';
}

function blockHtml(block: Exclude<Block, { kind: 'table' }>): string {
  switch (block.kind) {
    case 'heading':
      return `<h${block.level}${attribute('id', block.id)}>${escaped(block.text)}</h${block.level}>`;
    case 'text':
      return `<p>${cellHtml(block.text)}</p>`;
    case 'notice':
      return `<div class="notice ${block.tone}"><b>${escaped(block.title)}</b> <span>${escaped(block.text)}</span></div>`;
    case 'tiles':
      return `<div class="tiles">${block.tiles.map(({ value, label, tone }) => `<div class="${tone}"><b>${escaped(value)}</b>${escaped(label)}</div>`).join('')}</div>`;
    case 'drawing':
      return `<figure>${svgOf([block.drawing])}</figure>`;
    case 'image': {
      const source = attribute('src', `data:${block.contentType};base64,${block.base64}`);
      return `<figure><img${attribute('alt', block.caption)}${source}><figcaption>${escaped(block.caption)}</figcaption></figure>`;
    }
  }
}

/** One file with no script, which its own policy forbids to load anything. */
export function writeHtml(document: ReportDocument, file: string): void {
  const out = new TextFile(file);
  const identity = escaped(document.identity);
  out.write(`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>${escaped(document.title)}</title><style>${STYLE}</style></head>
<body><header>${identity}</header><main>\n`);
  for (const block of document.blocks()) {
    for (const piece of block.kind === 'table' ? tableHtml(block) : [blockHtml(block)]) out.write(piece);
    out.write('\n');
  }
  out.write(`</main><footer>${identity} · End of the report</footer></body></html>\n`);
  out.close();
}
