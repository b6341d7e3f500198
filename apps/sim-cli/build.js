import { rm } from 'node:fs/promises';
import { build } from 'esbuild';

// Chunks are named by their content, so old ones would pile up.
await rm('dist', { recursive: true, force: true });

// One bundle starts several times faster than hundreds of modules, and splitting spares `--help` the planners.
await build({
  entryPoints: ['src/main.ts', 'src/thread.ts', 'src/compare-thread.ts', 'src/path-thread.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  // piscina starts a file of its own by its path, and the queue's libraries are large and seldom loaded.
  external: ['piscina', 'bullmq', 'ioredis', 'mqtt', 'aedes', 'libsql'],
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // CommonJS dependencies `require` Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});
