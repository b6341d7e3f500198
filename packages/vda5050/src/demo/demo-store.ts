import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@fleetweave/core';
import Database from 'libsql';
import type { Memory } from './memory.js';

const VERSION = 1;

/** What the demo's vehicles know, kept in a state folder. */
export class DemoStore {
  private readonly stored = new Map<string, string>();
  private readonly database: Database.Database;
  private readonly put: Database.Statement;

  constructor(folder: string) {
    const path = join(folder, 'demo.db');
    try {
      mkdirSync(folder, { recursive: true });
      this.database = new Database(path);
      const [{ user_version: version }] = this.database.prepare('PRAGMA user_version').all() as {
        user_version: number;
      }[];
      if (version > VERSION) {
        this.database.close();
        throw new InputError(
          `${path} has version ${version}, and this Fleetweave reads up to ${VERSION}. Upgrade Fleetweave.`,
        );
      }
      // A commit that has reached the log outlives a kill. Waiting for the disk too would hold up the controller.
      this.database.exec(`
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = NORMAL;
        CREATE TABLE IF NOT EXISTS vehicles (id TEXT PRIMARY KEY, memory TEXT NOT NULL);
        PRAGMA user_version = ${VERSION};`);
      this.put = this.database.prepare('INSERT OR REPLACE INTO vehicles VALUES (?, ?)');
      const rows = this.database.prepare('SELECT id, memory FROM vehicles').all();
      for (const { id, memory } of rows as { id: string; memory: string }[]) this.stored.set(id, memory);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      throw new InputError(`The demo cannot use ${path}: ${cause}. Give another state folder.`);
    }
  }

  load(id: string): Memory | undefined {
    const text = this.stored.get(id);
    return text === undefined ? undefined : (JSON.parse(text) as Memory);
  }

  /** Stores all of them, or throws and can then only be closed. A fleet that stands still writes nothing. */
  save(memories: readonly (readonly [id: string, memory: Memory])[]): void {
    const changes = memories
      .map(([id, memory]) => [id, JSON.stringify(memory)])
      .filter(([id, text]) => this.stored.get(id) !== text);
    if (changes.length === 0) return;
    // The library's `transaction` would hide a full disk behind its failure to roll back.
    this.database.exec('BEGIN');
    for (const [id, text] of changes) this.put.run(id, text);
    this.database.exec('COMMIT');
    for (const [id, text] of changes) this.stored.set(id, text);
  }

  close(): void {
    this.database.close();
  }
}
