import { chromium, expect as playwrightExpect, type Page } from '@playwright/test';
import { onTestFinished } from 'vitest';
import { findChromium } from '../../drivers/browser/chromium';

/** Nothing here is a test of speed. */
const PATIENCE_MS = 240_000;

/** Playwright's assertions, which wait. */
export const see = playwrightExpect.configure({ timeout: PATIENCE_MS });

/** Chromium, until the test ends. It keeps every address that a page asks for, and every error of a page's script. */
export async function startBrowser() {
  const browser = await chromium.launch({ executablePath: findChromium(undefined, '.') });
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ viewport: { width: 1280, height: 960 } });
  context.setDefaultTimeout(PATIENCE_MS);
  const requests: string[] = [];
  const errors: string[] = [];
  context.on('request', (request) => requests.push(request.url()));
  context.on('weberror', (error) => errors.push(error.error().message));
  const open = async (url: string): Promise<Page> => {
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
  return { open, requests, errors };
}
