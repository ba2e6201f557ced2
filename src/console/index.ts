import { servePage } from '../web/server';
import { commandSchema } from './commands';
import { Controller, type Scenarios } from './controller';
import { awaitWorkers, CONSOLE_VARIABLE } from './line';
import type { Command, News, Order, Report } from './protocol';

/** Serves the console. The tests that this process starts from now on report to it. */
export async function serveConsole(
  port: number,
  bench: string,
  scenarios: Scenarios,
): Promise<{ url: string; close(): Promise<void> }> {
  const controller: Controller = new Controller(bench, scenarios, (news) => page.publish(news));
  const page = await servePage<News, Command>({
    page: 'console',
    port,
    greeting: () => controller.state,
    commands: commandSchema,
    obey: (command) => controller.obey(command),
  });
  const workers = await awaitWorkers<Report, Order>((line) => void controller.accept(line));
  process.env[CONSOLE_VARIABLE] = workers.address;
  await controller.obey({ do: 'list', name: '' });
  return {
    url: page.url,
    async close() {
      await controller.end();
      workers.close();
      await page.close();
    },
  };
}
