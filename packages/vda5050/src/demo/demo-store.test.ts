import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '@fleetweave/core';
import Database from 'libsql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DemoStore } from './demo-store.js';
import { freshMemory } from './memory.js';

function emptyFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'fleetweave-'));
  onTestFinished(() => {
    rmSync(folder, { recursive: true });
  });
  return folder;
}

describe("the demo's store", () => {
  it('has what was saved, even if it was never closed', () => {
    const folder = emptyFolder();
    const memory = freshMemory({ start: { x: 1, y: 2, theta: 3 } });
    const first = new DemoStore(folder);
    first.save([['a', memory]]);
    const second = new DemoStore(folder);
    expect([second.load('a'), second.load('b')]).toEqual([memory, undefined]);
    for (const store of [first, second]) store.close();
  });

  it('refuses a later version, and a file that is no database', () => {
    const [later, broken] = [emptyFolder(), emptyFolder()];
    const database = new Database(join(later, 'demo.db'));
    database.exec('PRAGMA user_version = 2');
    database.close();
    writeFileSync(join(broken, 'demo.db'), 'Not a database. '.repeat(100));
    expect(() => new DemoStore(later)).toThrow(/has version 2, .* Upgrade/);
    expect(() => new DemoStore(broken)).toThrow(InputError);
  });
});
