import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['**/*.test.{ts,tsx}'],
    exclude: ['node_modules', 'dist', 'outputs'],
    // No test may reach a paid service. An empty variable also hides the one in a developer's `.env`.
    env: { ANTHROPIC_API_KEY: '', ANTHROPIC_BASE_URL: '', OPENAI_API_KEY: '', OPENAI_BASE_URL: '' },
    // Many tests drive a real browser and encoder, which already use every core of a small machine.
    maxWorkers: 2,
    // Loading the product and its dictionaries takes longer than most files' tests, so each worker does it once.
    isolate: false,
    setupFiles: ['tests/support/after-each-file.ts'],
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
