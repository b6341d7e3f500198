import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type Closure, type LiveTask } from '@fleetweave/core';
import Database from 'libsql';
import type { TaskFilter } from '../controller.js';
import type { VehicleRecord } from '../master/vehicle-record.js';
import { lockFolder } from './folder-lock.js';

/** The schema's version is the number of these that have been applied. Add to the end, and never change one. */
const MIGRATIONS = [
  `CREATE TABLE tasks (
     number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, state TEXT NOT NULL, carrier TEXT, record TEXT NOT NULL);
   CREATE INDEX tasks_by_state ON tasks (state);
   CREATE INDEX tasks_by_carrier ON tasks (carrier) WHERE carrier IS NOT NULL;
   CREATE TABLE vehicles (id TEXT PRIMARY KEY, record TEXT NOT NULL);
   CREATE TABLE site (id INTEGER PRIMARY KEY CHECK (id = 1), record TEXT NOT NULL);`,
];

export interface TaskRecord extends LiveTask {
  /** The vehicle that has its load. A task that was cancelled has one until the load is back. */
  readonly carrier?: string;
  /** How often its next pick or drop has failed. */
  readonly failures?: number;
}

export interface SiteRecord {
  readonly isPaused: boolean;
  readonly closures: readonly Closure[];
  /** How many of the scenario's random tasks have been drawn. */
  readonly drawn: number;
}

/** What is to be written together, or not at all. */
export interface Changes {
  readonly tasks: readonly TaskRecord[];
  readonly vehicles: readonly VehicleRecord[];
  readonly site: SiteRecord | undefined;
}

/** The controller's memory, in SQLite. What `write` has returned from survives a kill and a power cut. */
export class Store {
  private readonly statements = new Map<string, Database.Statement>();

  private constructor(
    private readonly database: Database.Database,
    private readonly unlock?: () => void,
  ) {}

  /** With no folder, nothing outlasts the process. */
  static open(folder: string | undefined): Store {
    if (folder === undefined) return new Store(migrated(new Database(':memory:'), 'memory'));
    let unlock: (() => void) | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      unlock = lockFolder(folder);
      const file = join(folder, 'controller.db');
      return new Store(migrated(new Database(file), file), unlock);
    } catch (error) {
      unlock?.();
      if (error instanceof InputError || !(error instanceof Error)) throw error;
      throw new InputError(`Cannot keep the controller's state in ${folder}: ${error.message}.`);
    }
  }

  task(id: string): TaskRecord | undefined {
    return this.records<TaskRecord>('SELECT record FROM tasks WHERE id = ?', JSON.stringify(id)).at(0);
  }

  tasks({ states, limit = -1 }: TaskFilter): TaskRecord[] {
    const where = states ? `WHERE state IN (${states.map(() => '?').join()})` : '';
    const query = `SELECT record FROM tasks ${where} ORDER BY number DESC LIMIT ?`;
    return this.records<TaskRecord>(query, ...(states ?? []), limit).reverse();
  }

  /** Those that a robot has yet to do something about, oldest first. */
  openTasks(): TaskRecord[] {
    return this.records(
      "SELECT record FROM tasks WHERE state IN ('queued', 'active') OR carrier IS NOT NULL ORDER BY number",
    );
  }

  vehicles(): VehicleRecord[] {
    return this.records('SELECT record FROM vehicles');
  }

  site(): SiteRecord {
    return (
      this.records<SiteRecord>('SELECT record FROM site').at(0) ?? { isPaused: false, closures: [], drawn: 0 }
    );
  }

  write({ tasks, vehicles, site }: Changes): void {
    const putTask = this.statement(
      `INSERT INTO tasks (id, state, carrier, record) VALUES (?, ?, ?, ?)
       ON CONFLICT (id) DO UPDATE SET state = excluded.state, carrier = excluded.carrier, record = excluded.record`,
    );
    const putVehicle = this.statement('INSERT OR REPLACE INTO vehicles VALUES (?, ?)');
    const putSite = this.statement('INSERT OR REPLACE INTO site VALUES (1, ?)');
    // A failure ends the controller, and the library's own rollback would hide its cause.
    this.database.exec('BEGIN');
    // As JSON, an id that is not well-formed text stays apart from every other.
    for (const task of tasks)
      putTask.run([JSON.stringify(task.id), task.state, task.carrier ?? null, JSON.stringify(task)]);
    for (const vehicle of vehicles) putVehicle.run([vehicle.id, JSON.stringify(vehicle)]);
    if (site) putSite.run([JSON.stringify(site)]);
    this.database.exec('COMMIT');
  }

  close(): void {
    try {
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
      this.database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // On a full disk the log stays, and is read at the next start.
    }
    this.database.close();
    this.unlock?.();
  }

  private statement(query: string): Database.Statement {
    const statement = this.statements.get(query) ?? this.database.prepare(query);
    this.statements.set(query, statement);
    return statement;
  }

  private records<Record>(query: string, ...values: (string | number)[]): Record[] {
    const rows = this.statement(query).all(values) as { readonly record: string }[];
    return rows.map(({ record }) => JSON.parse(record) as Record);
  }
}

function migrated(database: Database.Database, name: string): Database.Database {
  try {
    const [{ user_version: version }] = database.prepare('PRAGMA user_version').all() as {
      user_version: number;
    }[];
    if (version > MIGRATIONS.length) {
      throw new InputError(
        `${name} has version ${version}, and this Fleetweave reads up to ${MIGRATIONS.length}. Upgrade Fleetweave.`,
      );
    }
    database.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    for (const [at, migration] of [...MIGRATIONS.entries()].slice(version))
      database.exec(`BEGIN; ${migration} PRAGMA user_version = ${at + 1}; COMMIT`);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
