import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, expect as expectOfPage } from '@playwright/test';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith, programPath } from './support/programs';
import { checkout, Project } from './support/project';

describeWith(['chromium'], 'UI mode', () => {
  test('lists specs and documents, runs them, and keeps their records', async () => {
    const names = ['first.spec.ts', 'documents/stop-orders.txt', 'documents/stop-orders.binding.ts'].map(
      (name) => `sequences/${name}`,
    );
    const project = new Project(
      Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(checkout, name))])),
    ).installed();
    // With PWTEST_UNDER_TEST, Playwright does not open the desktop's browser.
    const server = spawn(
      process.execPath,
      [require.resolve('@playwright/test/cli'), 'test', '--ui-host=127.0.0.1', '--ui-port=0'],
      {
        cwd: project.root,
        env: { ...process.env, PWTEST_UNDER_TEST: '1' },
      },
    );
    onTestFinished(() => void server.kill());
    const url = await new Promise<string>((resolve, reject) => {
      server.stdout.on('data', (text) => /http:\/\/127\.0\.0\.1:\d+/.exec(String(text))?.forEach(resolve));
      server.on('close', () => reject(new Error('UI mode ended.')));
    });
    const browser = await chromium.launch({ executablePath: programPath('chromium') });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    await page.getByRole('treeitem').first().waitFor({ timeout: 240_000 });
    await page.getByTitle('Run all').click();
    await expectOfPage(page.getByTestId('status-line')).toContainText('8/8 (100%)', { timeout: 240_000 });

    const { stdout } = await project.etcs('evaluate');
    expect(stdout).toContain('8 passed, 0 failed');
  });
});
