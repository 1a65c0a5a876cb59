import { defineConfig } from 'vitest/config';

// Packages resolve to their sources, so no test waits for a build.
const conditions = ['@floatgate/source'];

export default defineConfig(({ mode }) => ({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: [mode === 'real-data' ? 'tools/real-data/*.real.ts' : '**/test/**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/.cache/**'],
    isolate: false,
    // No test measures time: the limit only ends a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    env: { FLOATGATE_EFFORT: mode === 'long' ? 'long' : 'quick' },
  },
}));
