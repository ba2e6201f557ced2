import type { IncomingMessage } from 'node:http';

export const LOOPBACK = '127.0.0.1';

/** Sent with every answer: a page loads nothing from elsewhere, runs no inline script, and cannot be framed. */
export const HEADERS = {
  'Content-Security-Policy': "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

/** Why a request is refused. Any site that the user's browser has open can send one to a loopback port. */
export function refusalOf({ headers, method, url }: IncomingMessage, port: number): string | undefined {
  const own = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
  const host = headers.host?.toLowerCase() ?? '';
  if (!own.includes(host)) return `This page is served as http://${own[0]}/ only.`;
  const followsLink = method === 'GET' && url === '/' && headers['sec-fetch-dest'] === 'document';
  const foreignSite = /^(cross|same)-site$/.test(String(headers['sec-fetch-site'])) && !followsLink;
  const foreignOrigin = headers.origin !== undefined && headers.origin !== `http://${host}`;
  if (foreignSite || foreignOrigin) return 'A request from another origin is refused.';
  // A form cannot send this type.
  if (method === 'POST' && !/^application\/json\b/.test(headers['content-type'] ?? '')) return 'Send JSON.';
  return undefined;
}
