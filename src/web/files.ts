import fs from 'node:fs';
import path from 'node:path';

const code = path.resolve(__dirname, '../..');
const root = path.basename(code) === 'dist' ? path.dirname(code) : code;

export const TITLES = { console: 'ETCS console', dmi: 'Simulated DMI', operator: 'ETCS operator' };
export type PageName = keyof typeof TITLES;

/** What src/pages/tsconfig.json has built, by its path from src. */
export const scriptPath = (name: string): string => path.join(root, 'dist', 'browser', name);

const shell = (page: PageName): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${TITLES[page]}</title>
<link rel="stylesheet" href="/page.css">
<link rel="stylesheet" href="/dmi.css">
<script type="module" src="/pages/${page}.js"></script>
<body class="${page}-page"></body>
</html>
`;

/** The page, a style sheet or a script. */
export function fileAt(url: string, page: PageName): { type: string; body: string } | undefined {
  if (url === '/') return { type: 'text/html', body: shell(page) };
  const [, type] = /^(?:\/[a-z-]+)+\.(js|css)$/.exec(url) ?? [];
  const file = type === 'js' ? scriptPath(url) : path.join(root, 'src', 'pages', url);
  if (!type || !fs.existsSync(file)) return undefined;
  return { type: type === 'js' ? 'text/javascript' : 'text/css', body: fs.readFileSync(file, 'utf8') };
}
