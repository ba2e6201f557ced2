import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { findChromium } from './chromium';
import { locatorsSchema } from './locators';
import { Sight } from './sight';

const shows = {
  window: { locator: '#title', values: { Hauptmenü: 'Main' } },
  buttons: { locator: '#menu', values: { Los: 'Start', Hilfe: null } },
  speed: '#speed',
  status: '#status',
};

function watched() {
  const clock = { now: 0 };
  const changed = vi.fn();
  const sight = new Sight(locatorsSchema.parse({ alive: '#up', shows }), changed, () => clock.now);
  const take = (...areas: string[][]) => sight.take({ alive: true, areas });
  take(['Hauptmenü'], ['Los', 'Hilfe'], ['30 km/h'], []);
  return { sight, clock, changed, take };
}

describe('what is seen of a page', () => {
  it('is told by its meaning, and only when it changes', () => {
    const { sight, changed, take } = watched();
    take(['Hauptmenü'], ['Los'], ['30'], []);
    take(['Hauptmenü'], [], ['30'], ['warning']);
    expect(changed.mock.calls).toEqual([
      [{ window: 'Main', buttons: ['Start'], speed: 30, status: null }],
      [{ buttons: [], status: 'warning' }],
    ]);
    expect(sight.inDoubt).toBe(false);
  });

  it.each([
    [[['Main'], [], [], []], 'the locator of window, #title, shows "Main"'],
    [[[], [], ['1,200'], []], 'the locator of speed, #speed, shows "1,200"'],
    [[[], [], ['30 mph'], []], 'shows "30 mph"'],
    [[[], [], ['3', '0'], []], 'shows several values at once'],
    [[[], [], [], ['Warning']], 'shows "Warning"'],
  ])('stands still and is in doubt at %j', (areas, trouble) => {
    const { sight, changed, take, clock } = watched();
    take(...areas);
    expect(sight.trouble).toContain(trouble);
    expect(changed).toHaveBeenCalledTimes(1);
    take([], [], [], []);
    clock.now = 200;
    expect(sight.inDoubt).toBe(true);
    clock.now = 300;
    expect(sight.inDoubt).toBe(false);
  });

  it('is in doubt when no reading comes', () => {
    const { sight, clock } = watched();
    clock.now = 501;
    expect(sight.inDoubt).toBe(true);
  });
});

describe('a locator map', () => {
  it.each([
    [{ symbols: '#symbols' }, 'shows.symbols.values'],
    [{ symbols: { locator: '#symbols', values: ['FS'] } }, 'shows.symbols.values'],
    [{ status: { locator: '#status', values: { red: 'braking' } } }, 'shows.status.values'],
    [{ sped: '#speed' }, 'shows'],
    [{ window: undefined }, 'shows.window'],
  ])('with %j is refused', (changes, place) => {
    const { error } = locatorsSchema.safeParse({ alive: '#up', shows: { ...shows, ...changes } });
    expect(error?.issues[0]?.path.slice(0, 3).join('.')).toBe(place);
  });
});

it('Chromium is found on PATH, or where the setting says', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  expect(() => findChromium(undefined, folder, folder)).toThrow('install Chromium, or name it with "chromium"');
  for (const name of ['chromium-browser', 'own']) fs.writeFileSync(path.join(folder, name), '');
  expect(findChromium(undefined, '.', folder)).toBe(path.join(folder, 'chromium-browser'));
  expect(findChromium('./own', folder, '')).toBe(path.join(folder, 'own'));
  expect(() => findChromium('other', folder, folder)).toThrow('there is no program other');
});
