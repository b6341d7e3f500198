import { realpath } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError, type Scenario } from '@fleetweave/core';
import { loadScenario, type LoadOptions } from '@fleetweave/formats';
import { checkReplaceable, replaceFile } from '@fleetweave/formats/internal';
import { note } from './terminal/notes.js';
import type { Row } from './terminal/words.js';

export interface ScenarioFlags {
  readonly robots?: number;
  readonly map?: string;
}

type Content = string | Iterable<string>;

/** The files that one command reads and writes. It sees to it that no output takes the place of another file. */
export class CommandFiles {
  /** A label and a path for each file written so far. */
  readonly written: Row[] = [];
  /** For any loader: its files count as inputs, and its notices reach the user. */
  readonly reading: Pick<LoadOptions, 'onRead' | 'onNotice'> = {
    onRead: (path) => this.inputs.push(path),
    onNotice: note,
  };

  constructor(private readonly inputs: string[] = []) {}

  loadScenario(path: string, { robots, map }: ScenarioFlags): Promise<Scenario> {
    return loadScenario(path, { robots, map, ...this.reading });
  }

  /** Takes each flag's path. Call it after reading and before the work, so that no work is done in vain. */
  async checkOutputs(outputs: Readonly<Record<string, string | undefined>>): Promise<void> {
    const uses = new Map<string, string>();
    for (const input of this.inputs) uses.set(await identityOf(input), 'an input');
    for (const [flag, path] of Object.entries(outputs)) {
      if (path === undefined) continue;
      if (path === '' || path.startsWith('-')) {
        throw new InputError(
          `${flag} needs the name of a file, not "${path}". For standard output, use --json alone.`,
        );
      }
      const identity = await identityOf(path);
      const use = uses.get(identity);
      if (use) throw new InputError(`${flag} would replace ${path}, which is ${use}. Choose another name.`);
      uses.set(identity, `the file for ${flag}`);
      await checkReplaceable(path);
    }
  }

  /** Does nothing without a path, so the content is made only if it was asked for. */
  async write(
    label: string,
    path: string | undefined,
    content: () => Content | Promise<Content>,
  ): Promise<void> {
    if (path === undefined) return;
    await replaceFile(path, await content());
    this.written.push([label, path]);
  }
}

function identityOf(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}
