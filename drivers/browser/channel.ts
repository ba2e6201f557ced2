import { chromium, type Page } from '@playwright/test';
import type { BrowserSettings } from '.';
import type { Desk } from '../../src/lab/dis/desk';
import type { DmiInput } from '../../src/language';
import { scriptPath } from '../../src/web/files';
import type { Bindings, Snapshot } from '../../src/web/readings';
import type { Channel, ChannelContext } from '../channel';
import { messageOf, within } from '../errors';
import { Camera } from './camera';
import { findChromium } from './chromium';
import { actsFor, type Act } from './inputs';
import { readingsOf, type Locators } from './locators';
import { Sight } from './sight';

/** A page that cannot be read for this long ends the run. It is less than a ping may take, so the cause is told. */
const UNREADABLE_MS = 2000;

const firstLine = (error: unknown): string => messageOf(error).split('\n', 1)[0]!.replace(/\.$/, '');

export async function open(settings: BrowserSettings, context: ChannelContext): Promise<Channel> {
  const executablePath = findChromium(settings.chromium, context.folder);
  // After Ctrl-C the lab still has to power the unit down.
  const browser = await chromium
    .launch({ executablePath, headless: settings.headless, handleSIGINT: false })
    .catch((error: unknown) => Promise.reject(new Error(`${executablePath} did not start: ${firstLine(error)}`)));
  try {
    const page = await browser.newPage({ viewport: settings.viewport, bypassCSP: true });
    const channel = await drive(page, settings, context);
    return { ...channel, close: () => Promise.resolve(channel.close()).finally(() => browser.close()) };
  } catch (error) {
    await browser.close();
    throw new Error(firstLine(error), { cause: error });
  }
}

async function drive(page: Page, settings: BrowserSettings, context: ChannelContext): Promise<Channel> {
  const { locators } = settings;
  const camera = settings.screenshots ? new Camera(page, context) : undefined;
  let state: 'opening' | 'open' | 'closed' = 'opening';
  const fail = (cause: string): void => void (state === 'open' && context.fail(cause));
  const sight = new Sight(locators, (changes) => {
    context.receive({ port: 'DMI', changes });
    camera?.changed(changes);
  });

  page.setDefaultTimeout(context.answerMs);
  const response = await page.goto(settings.url);
  if (response && !response.ok()) throw new Error(`the page is answered with the status ${response.status()}`);
  let giveUp = (): void => {};
  let connected: number | undefined;
  const opened = Promise.race([sight.next(), new Promise<void>((resolve) => (giveUp = resolve))]);
  await watch(page, locators, (snapshot) => {
    if (state === 'closed') return;
    sight.take(snapshot);
    if (sight.trouble && sight.age > UNREADABLE_MS) fail(sight.trouble);
    if (snapshot.alive && performance.now() - (connected ??= performance.now()) > UNREADABLE_MS) giveUp();
  });
  await within(context.answerMs, opened, '').catch(() => {});
  if (sight.age === Infinity) throw new Error(sight.trouble);
  state = 'open';
  page.on('close', () => fail('the browser has gone'));
  page.on('crash', () => fail('the page has crashed'));
  page.on('load', () => fail('the page was loaded anew, so something may have gone unseen'));

  let progress: ReturnType<Desk['progress']> = 'done';
  const perform = async (acts: Act[]): Promise<void> => {
    for (const act of acts) await act(page);
    progress = 'done';
  };
  const give = (input: DmiInput): void => {
    try {
      const acts = actsFor(input, locators);
      progress = 'busy';
      perform(acts).catch((error) => fail(`${JSON.stringify(input)} could not be given: ${firstLine(error)}`));
    } catch (error) {
      progress = { refused: messageOf(error) };
    }
  };
  return {
    desk: { progress: () => progress },
    send: (signal) => void (signal.port === 'DMI' && give(signal.input)),
    ping: () => sight.next(),
    silent: () => sight.inDoubt,
    async close() {
      state = 'closed';
      await camera?.finish();
    },
  };
}

async function watch(page: Page, locators: Locators, report: (snapshot: Snapshot) => void): Promise<void> {
  const areas = readingsOf(locators).map(([part, { locator, attribute }]) => ({ part, locator, attribute }));
  const bindings: Record<keyof Bindings, (snapshot: Snapshot) => unknown> = {
    etcsAreas: () => ({ alive: locators.alive, areas }),
    etcsReport: report,
  };
  for (const [name, call] of Object.entries(bindings)) await page.exposeFunction(name, call);
  await page.addScriptTag({ path: scriptPath('pages/watcher.js'), type: 'module' });
}
