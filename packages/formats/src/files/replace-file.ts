import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, chmod, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '@fleetweave/core';
import { codeOf, reasonOf } from './failures.js';

/** Small chunks are joined to about this many characters, since each write is a trip to another thread. */
const BATCH = 1 << 20;

/** Writes a file whole or not at all: a reader sees the old content or the new, even after a crash. */
export async function replaceFile(path: string, content: string | Iterable<string>): Promise<void> {
  const chunks = typeof content === 'string' ? [content] : inBatches(content);
  await explainingFailure(path, async () => {
    const { target, existing } = await inspect(path);
    // A pipe or a device, such as /dev/null, must be written to and not replaced.
    if (existing && !existing.isFile()) return writeFile(target, chunks);

    const draft = join(dirname(target), `.fleetweave-${randomUUID()}.tmp`);
    try {
      await writeDurably(draft, chunks);
      if (existing) await chmod(draft, existing.mode);
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
}

/** Throws now what `replaceFile` would throw later, when long work would be lost. It changes nothing. */
export async function checkReplaceable(path: string): Promise<void> {
  await explainingFailure(path, () => inspect(path));
}

/** Follows a symbolic link, so that its target is replaced and the link stays. */
async function inspect(path: string): Promise<{ target: string; existing?: Stats }> {
  const existing = await stat(path).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  });
  if (existing?.isDirectory() || /(^|[/\\])$/.test(path)) {
    throw new InputError(`Cannot write "${path}": it names a folder. Name a file.`);
  }
  if (existing) await access(path, constants.W_OK);
  if (existing && !existing.isFile()) return { target: path, existing };
  const target = existing ? await realpath(path) : path;
  await access(dirname(target), constants.W_OK);
  return { target, existing };
}

async function writeDurably(path: string, chunks: Iterable<string>): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await writeFile(file, chunks);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function explainingFailure(path: string, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new InputError(
      codeOf(error) === 'ENOENT'
        ? `Cannot write ${path}: there is no folder ${dirname(path)}. Create it, or choose another path.`
        : `Cannot write ${path}: ${reasonOf(error)}. Choose another path.`,
    );
  }
}

function* inBatches(chunks: Iterable<string>): Generator<string, void, void> {
  let batch = '';
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
