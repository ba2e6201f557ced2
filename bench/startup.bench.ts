import { atMost, type Figure } from './figure';
import { BenchProject } from './projects';

const ROUNDS = 9;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;

/** `playwright test` on the sample spec of a project made by `etcs init`, against one empty test, in turns. */
export function measure(): Promise<Figure[]> {
  const [ours, floor] = [new BenchProject(), new BenchProject()];
  try {
    ours.etcs('init');
    floor.write(
      'playwright.config.ts',
      `import { defineConfig } from '@playwright/test';\nexport default defineConfig({});`,
    );
    floor.write('first.spec.ts', `import { test } from '@playwright/test';\ntest('empty', () => {});`);
    // The first round fills the caches of both.
    const rounds = Array.from({ length: ROUNDS + 1 }, () =>
      [ours, floor].map((each) => each.playwright('first.spec').seconds),
    );
    const [one, empty] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side]!))) as [number, number];
    const name = `One spec (${one.toFixed(2)} s) against an empty Playwright test (${empty.toFixed(2)} s)`;
    return Promise.resolve([atMost(name, one / empty, 'times as long', 1.5)]);
  } finally {
    ours.remove();
    floor.remove();
  }
}
