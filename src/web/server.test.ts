import http from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { dmiInputSchema } from './schemas';
import { servePage, type Served } from './server';

const obeyed: unknown[] = [];
const PRESS = JSON.stringify({ action: 'press', button: 'Main' });
let served: Served<string>;

beforeAll(async () => {
  served = await servePage({
    page: 'dmi',
    port: 0,
    greeting: () => 'first\nline',
    commands: dmiInputSchema,
    obey: (input) => void obeyed.push(input),
  });
});
afterAll(() => served.close());
beforeEach(() => void obeyed.splice(0));

function request(path: string, headers: Record<string, string> = {}, body?: string) {
  const post = body !== undefined && { method: 'POST', headers: { 'Content-Type': 'application/json', ...headers } };
  return new Promise<http.IncomingMessage>((resolve, reject) =>
    http
      .request(served.url, { path, headers, agent: false, ...post }, resolve)
      .on('error', reject)
      .end(body),
  );
}

describe('a served page', () => {
  it('is on loopback, and may load nothing from elsewhere', async () => {
    expect(served.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const { statusCode, headers } = await request('/');
    expect(statusCode).toBe(200);
    expect(headers['content-security-policy']).toMatch(/^default-src 'self';.*frame-ancestors 'none'/);
  });

  it('is greeted, and then told the news', async () => {
    const events = await request('/events');
    served.publish('second');
    let heard = '';
    for await (const chunk of events) if ((heard += String(chunk)).includes('second')) break;
    expect(heard.match(/^data: .+$/gm)).toEqual(['data: "first\\nline"', 'data: "second"']);
  });

  it('is obeyed under both of its names', async () => {
    for (const host of [new URL(served.url).host, `localhost:${new URL(served.url).port}`])
      expect((await request('/command', { Host: host, Origin: `http://${host}` }, PRESS)).statusCode).toBe(200);
    expect(obeyed).toEqual([JSON.parse(PRESS), JSON.parse(PRESS)]);
  });

  it.each<Record<string, string>>([
    { Host: 'lab.example' },
    { Origin: 'http://lab.example' },
    { Origin: 'http://127.0.0.1:1' },
    { Origin: 'null' },
    { 'Sec-Fetch-Site': 'cross-site' },
    { 'Sec-Fetch-Site': 'same-site' },
  ])('refuses a request with %o', async (headers) => {
    const answers = await Promise.all([
      request('/', headers),
      request('/events', headers),
      request('/command', headers, PRESS),
    ]);
    expect(answers.map(({ statusCode }) => statusCode)).toEqual([403, 403, 403]);
    expect(obeyed).toEqual([]);
  });

  it.each([
    ['what a form could send', PRESS, { 'Content-Type': 'text/plain' }, 'Send JSON'],
    ['no JSON', '{', {}, 'JSON'],
    ['an unknown button', '{"action":"press","button":"Eject"}', {}, 'button: '],
    ['half an entry', '{"action":"enter","window":"RBC data","value":{"id":1}}', {}, 'phone: '],
    ['too much', `"${'x'.repeat(20_000)}"`, {}, 'at most 16384 bytes'],
  ])('does not obey %s', async (_, body, headers, complaint) => {
    const answer = await request('/command', headers, body);
    expect(answer.statusCode).toBeGreaterThanOrEqual(400);
    expect(await text(answer)).toContain(complaint);
    expect(obeyed).toEqual([]);
  });

  it('serves its own files only', async () => {
    const paths = ['/page.css', '/pages/dmi.js', '/../src/index.js', '/tsconfig.json', '/missing.js'];
    const answers = await Promise.all(paths.map((path) => request(path)));
    expect(answers.map(({ statusCode }) => statusCode)).toEqual([200, 200, 404, 404, 404]);
  });
});
