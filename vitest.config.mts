import { defineConfig } from 'vitest/config';

const files = (ending: string): string[] => [`{src,fixtures,reporters,drivers,test}/**/*${ending}`];
// End-to-end tests start Playwright; nothing here is a test of speed.
const patience = { testTimeout: 900_000, hookTimeout: 900_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'quick', include: files('.test.ts'), exclude: files('.long.test.ts'), ...patience } },
      { test: { name: 'long', include: files('.long.test.ts'), ...patience } },
    ],
  },
});
