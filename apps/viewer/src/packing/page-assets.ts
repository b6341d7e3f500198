import type * as Esbuild from 'esbuild';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

export interface PageAssets {
  readonly script: string;
  readonly style: string;
}

const bundled = new Map<string, PageAssets>();

export const replayAssets = (): PageAssets => assetsOf('replay');
export const reportAssets = (): PageAssets => assetsOf('report');
export const dashboardAssets = (): PageAssets => assetsOf('dashboard');

function assetsOf(page: string): PageAssets {
  const assets = bundled.get(page) ?? bundlePage(`src/${page}/page`);
  bundled.set(page, assets);
  return assets;
}

/**
 * A page's code and styles, bundled from source. Only unbuilt code, such as a test, runs this:
 * build.js replaces the whole file with its answers.
 */
function bundlePage(folder: string): PageAssets {
  const require = createRequire(import.meta.url);
  const { buildSync } = require('esbuild') as typeof Esbuild;
  const bundle = (entry: string): string =>
    buildSync({
      absWorkingDir: dirname(require.resolve('@fleetweave/viewer/package.json')),
      entryPoints: [entry],
      conditions: ['@fleetweave/source'],
      target: 'es2022',
      bundle: true,
      minify: true,
      write: false,
    }).outputFiles[0].text;
  return { script: bundle(`${folder}/main.ts`), style: bundle(`${folder}/page.css`) };
}
