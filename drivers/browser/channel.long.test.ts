// The driver against a DMI that is not ours: other words, pictures for symbols, and a strict content policy.
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { browser } from '.';
import type { DmiDisplay, DmiInput } from '../../src/language';
import { describeWith } from '../../test/support/programs';
import type { ChannelContext } from '../channel';
import { open } from './channel';

const PAGE = `<!doctype html><meta charset="utf-8">
<p id="up">verbunden</p><h1>Hauptmenü</h1><canvas></canvas>
<div id="icons"><img alt="fs" width="9" height="9"><img alt="brake" width="9" height="9" id="brake" hidden></div>
<nav>
  <button id="flash">Los</button><button id="hold">Rangieren</button><button id="cut">Zu</button><button disabled>Stufe</button>
</nav>
<input id="who"><button id="ok">OK</button><p id="said"></p>
<script src="/dmi.js"></script>`;

const SCRIPT = `
flash.onclick = () => { brake.hidden = false; setTimeout(() => (brake.hidden = true), 5); };
hold.onpointerdown = (down) => (hold.onpointerup = (up) => (said.textContent = up.timeStamp - down.timeStamp >= 2000 ? 'held' : 'tapped'));
ok.onclick = () => (said.textContent = who.value);
cut.onclick = () => (up.hidden = true);`;

const shows = {
  window: { locator: 'h1', values: { Hauptmenü: 'Main' } },
  buttons: { locator: 'nav', values: { Los: 'Start', Rangieren: 'Shunting', Zu: 'Close', Stufe: 'Level' } },
  symbols: { locator: '#icons', attribute: 'alt', values: { fs: 'MO11', brake: 'ST01' } },
  plainTexts: '#said',
};

async function opened(changes: object = {}) {
  const server = http.createServer(({ url }, response) => {
    response.setHeader('Content-Security-Policy', "default-src 'self'").end(url === '/dmi.js' ? SCRIPT : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const locators = {
    alive: '#up',
    shows: { ...shows, ...changes },
    confirm: 'text=OK',
    fields: { 'Driver ID': '#who' },
  };
  const seen: Partial<DmiDisplay>[] = [];
  const fail = vi.fn();
  const receive = (signal: { changes: Partial<DmiDisplay> }) => seen.push(signal.changes);
  const context = { folder: '.', answerMs: 60_000, receive, fail, attach() {}, note() {}, time: () => 0 };
  const channel = await open(
    browser.settings.parse({ driver: 'browser', url, locators }),
    context as unknown as ChannelContext,
  );
  onTestFinished(() => channel.close());
  const give = async (input: DmiInput) => {
    channel.send({ port: 'DMI', input });
    await until(() => expect(channel.desk?.progress()).not.toBe('busy'));
  };
  return { channel, seen, fail, give };
}

const until = (check: () => void) => vi.waitFor(check, { timeout: 120_000 });

describeWith(['chromium'], "a supplier's page", () => {
  it('is read and worked through its map, down to a symbol that shows for 5 ms', async () => {
    const { channel, seen, fail, give } = await opened();
    await give({ action: 'press', button: 'Start' });
    await until(() => expect(seen).toHaveLength(3));
    await give({ action: 'press', button: 'Shunting' });
    await give({ action: 'enter', window: 'Driver ID', value: '<b>7</b>' });
    await until(() =>
      expect(seen).toEqual([
        { window: 'Main', buttons: ['Start', 'Shunting', 'Close'], symbols: ['MO11'], plainTexts: [] },
        { symbols: ['MO11', 'ST01'] },
        { symbols: ['MO11'] },
        { plainTexts: ['held'] },
        { plainTexts: ['<b>7</b>'] },
      ]),
    );
    await give({ action: 'acknowledge' });
    expect(channel.desk?.progress()).toEqual({ refused: 'the locator map of the DMI has nothing for acknowledge' });
    expect(fail).not.toHaveBeenCalled();

    await give({ action: 'press', button: 'Close' });
    await until(() => expect(fail).toHaveBeenCalledWith('the page is not connected to a unit: #up is not visible'));
    expect(channel.silent?.()).toBe(true);
  });

  it.each([
    [{ plainTexts: '#sayd' }, 'the locator of plainTexts, #sayd, finds no element'],
    [{ speed: 'canvas' }, 'holds a canvas'],
    [{ symbols: { ...shows.symbols, attribute: 'title' } }, 'nothing with the attribute title'],
  ])('is not opened with a locator that would be blind: %j', async (changes, complaint) => {
    await expect(opened(changes)).rejects.toThrow(complaint);
  });
});
