// Bundles the package in the working directory: one module for each entry of its `exports`.
import { readFile, rm } from 'node:fs/promises';
import { build } from 'esbuild';

const { exports } = JSON.parse(await readFile('package.json', 'utf8'));

// The declarations of a deleted source would otherwise stay, and be published.
await rm('dist', { recursive: true, force: true });

await build({
  entryPoints: Object.values(exports).flatMap((entry) => entry['@fleetweave/source'] ?? []),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
});
