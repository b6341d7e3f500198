import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/src/**/*.test.ts', 'tests/**/*.test.ts'],
    // Node loads the modules itself. Vite would turn each import into a getter, which halves a planner's speed.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: [
      `--import=${new URL('scripts/typescript-hooks.js', import.meta.url).href}`,
      // Tests read the other packages' source, so they need no build and show real line numbers.
      '--conditions=@fleetweave/source',
      '--enable-source-maps',
    ],
    // Tests start hundreds of processes and call no outside server. Reading certificates would double each start.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // A worker loads and compiles the packages once for all its files, so no test may mock a module.
    isolate: false,
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: Math.min(availableParallelism(), 8),
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
