import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,fixtures,reporters,drivers,test}/**/*.test.ts'],
    // End-to-end tests start Playwright; nothing here is a test of speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
