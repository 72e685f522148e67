import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Many tests wait on timers and other processes, so every core gets a file, where the default keeps one back.
  test: { include: ['test/**/*.test.ts'], maxWorkers: '100%', testTimeout: 60_000, hookTimeout: 60_000 },
});
