import { open } from 'node:fs/promises';
import { InputError } from '@fleetweave/core';
import { checkFileSize } from '../text/text-file.js';
import { reasonOf } from './failures.js';

/** Reads a file that is not too large, or throws what `complain` makes of the reason. */
export async function readBytes(path: string, complain: (reason: string) => Error): Promise<Uint8Array> {
  try {
    return await readWithinLimit(path);
  } catch (error) {
    throw error instanceof InputError ? error : complain(reasonOf(error));
  }
}

async function readWithinLimit(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    checkFileSize(path, stats.size);
    if (stats.isFile()) return await file.readFile();

    // A pipe does not know its size, and may never end.
    const parts: Buffer[] = [];
    let size = 0;
    for await (const part of file.createReadStream({ autoClose: false }) as AsyncIterable<Buffer>) {
      checkFileSize(path, (size += part.length));
      parts.push(part);
    }
    return Buffer.concat(parts);
  } finally {
    await file.close();
  }
}
