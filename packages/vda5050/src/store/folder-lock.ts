import { join } from 'node:path';
import { InputError } from '@fleetweave/core';
import Database from 'libsql';

/**
 * Takes a folder for this controller alone, and gives the function that lets it go. The lock is SQLite's, which
 * is the operating system's, so it ends with the process however that ends.
 */
export function lockFolder(folder: string): () => void {
  const lock = new Database(join(folder, 'controller.lock'), { timeout: 0 });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (!(error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY')) throw error;
    throw new InputError(
      `Another controller is using ${folder}. Stop it, or give this one a folder of its own.`,
    );
  }
  return () => {
    lock.exec('ROLLBACK');
    lock.close();
  };
}
