import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { z } from 'zod';
import { fileAt, type PageName } from './files';
import { HEADERS, LOOPBACK, refusalOf } from './guard';

const BEAT_MS = 250;
const LONGEST_COMMAND = 16_384;
/** A page that has this many bytes unread is cut off. It connects again, and gets the state afresh. */
const LONGEST_BACKLOG = 2 ** 23;

export interface Site<News, Command> {
  page: PageName;
  /** 0 is any free one. */
  port: number;
  /** What a page is told first, each time that it connects. */
  greeting(): News;
  commands: z.ZodType<Command>;
  /** What it throws is shown on the page. */
  obey(command: Command): void | Promise<void>;
}

export interface Served<News> {
  url: string;
  publish(news: News): void;
  close(): Promise<void>;
}

/** Serves one page on loopback. News goes to it as server-sent events, and its commands come as JSON. */
export async function servePage<News, Command>(site: Site<News, Command>): Promise<Served<News>> {
  const pages = new Set<ServerResponse>();
  const tell = (text: string): void => {
    for (const page of pages) if (!page.write(text) && page.writableLength > LONGEST_BACKLOG) page.destroy();
  };
  const eventOf = (news: News): string => `data: ${JSON.stringify(news)}\n\n`;

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const route = `${request.method} ${request.url}`;
    const refusal = refusalOf(request, port);
    if (refusal) return reply(response, 403, refusal);
    if (route === 'POST /command') {
      await site.obey(await commandOf(request, site.commands));
      return reply(response, 200, '');
    }
    if (route === 'GET /events') {
      response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' });
      response.on('close', () => pages.delete(response)).write(`retry: 500\n${eventOf(site.greeting())}`);
      return void pages.add(response);
    }
    if (route === 'GET /favicon.ico') return reply(response, 204, '');
    const file = request.method === 'GET' ? fileAt(request.url ?? '', site.page) : undefined;
    return file ? reply(response, 200, file.body, file.type) : reply(response, 404, 'There is no such page.');
  };

  const server = http.createServer({ noDelay: true }, (request, response) => {
    answer(request, response).catch((error: Error) => reply(response, 400, error.message));
  });
  await once(server.listen(site.port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    throw new Error(`port ${site.port} is in use; stop what listens there, or give another`);
  });
  const { port } = server.address() as AddressInfo;
  const beat = setInterval(() => tell('event: beat\ndata:\n\n'), BEAT_MS);
  return {
    url: `http://${LOOPBACK}:${port}/`,
    publish: (news) => tell(eventOf(news)),
    async close() {
      clearInterval(beat);
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

function reply(response: ServerResponse, status: number, body: string, type = 'text/plain'): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
}

async function commandOf<Command>(request: IncomingMessage, schema: z.ZodType<Command>): Promise<Command> {
  if (!(Number(request.headers['content-length']) <= LONGEST_COMMAND))
    throw new Error(`A command states its length, which is at most ${LONGEST_COMMAND} bytes.`);
  const { data, error } = schema.safeParse(await json(request));
  const [issue] = error?.issues ?? [];
  if (issue) throw new Error(`${issue.path.at(-1)?.toString() ?? 'The command'}: ${issue.message}`);
  return data as Command;
}
