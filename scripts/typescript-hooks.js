// Lets Node import the TypeScript sources, for the tests. Use it as `node --import THIS_FILE`.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { register } from 'node:module';
import { fileURLToPath, URL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { transform } from 'esbuild';

// Node loads the file again on a thread of its own, and calls the hooks below there.
if (isMainThread) register(import.meta.url);

const isTypeScript = (url) => url.startsWith('file:') && new URL(url).pathname.endsWith('.ts');

/** Sources name each other by what they will be called once compiled. */
export function resolve(specifier, context, next) {
  if (specifier.startsWith('.') && isTypeScript(context.parentURL ?? '')) {
    const source = new URL(specifier.replace(/\.js$/, '.ts'), context.parentURL);
    if (existsSync(source)) return next(source.href, context);
  }
  return next(specifier, context);
}

export async function load(url, context, next) {
  if (!isTypeScript(url)) return next(url, context);
  const sourcefile = fileURLToPath(url);
  const options = {
    loader: 'ts',
    target: 'node20.19',
    sourcefile,
    sourcemap: 'inline',
    sourcesContent: false,
  };
  const { code } = await transform(await readFile(sourcefile, 'utf8'), options);
  return { format: 'module', source: code, shortCircuit: true };
}
