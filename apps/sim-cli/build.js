import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { writeNotices } from '../../scripts/third-party-notices.js';

const here = import.meta.dirname;
const outdir = join(here, 'dist');
const { dependencies } = JSON.parse(await readFile(join(here, 'package.json'), 'utf8'));

// Chunks are named by their content, so old ones would pile up.
await rm(outdir, { recursive: true, force: true });

// One bundle starts several times faster than hundreds of modules, and splitting spares `--help` the planners.
await build({
  absWorkingDir: here,
  entryPoints: ['src/main.ts', 'src/*thread.ts'],
  outdir,
  bundle: true,
  splitting: true,
  // From source, so that an install from git need not wait for tsc. Only the viewer's build holds its pages.
  conditions: ['@fleetweave/source'],
  alias: {
    '@fleetweave/viewer': '../viewer/dist/index.js',
    '@fleetweave/viewer/internal': '../viewer/dist/internal.js',
  },
  // These load files of their own by path, or are large and seldom needed.
  external: Object.keys(dependencies),
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // CommonJS dependencies `require` Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});

writeNotices(here, outdir, Object.keys(dependencies));
