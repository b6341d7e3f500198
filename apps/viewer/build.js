import { build } from 'esbuild';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { argv } from 'node:process';
import { writeNotices } from '../../scripts/third-party-notices.js';

const shared = { absWorkingDir: import.meta.dirname, format: 'esm', target: 'es2022', logLevel: 'warning' };

// page-assets.ts bundles a page when it is called. Here it is called once for each, and its answers take
// its place, so that the published package needs neither esbuild nor Node.
const inlinePageAssets = {
  name: 'inline-page-assets',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]page-assets\.ts$/ }, async ({ path }) => {
      const { outputFiles } = await build({
        ...shared,
        entryPoints: [path],
        define: { 'import.meta.url': JSON.stringify(import.meta.url) },
        write: false,
      });
      const pages = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
      const answers = Object.entries(pages).map(
        ([name, bundle]) => `export const ${name} = () => (${JSON.stringify(bundle())});`,
      );
      return { contents: answers.join('\n') };
    });
  },
};

const outdir = argv[2] ?? join(import.meta.dirname, 'dist');

// The declarations of a deleted source would otherwise stay, and be published.
if (!argv[2]) await rm(outdir, { recursive: true, force: true });

await build({
  ...shared,
  entryPoints: ['src/index.ts', 'src/internal.ts'],
  outdir,
  bundle: true,
  splitting: true,
  chunkNames: 'pages',
  packages: 'external',
  plugins: [inlinePageAssets],
});

writeNotices(import.meta.dirname, outdir);
