import { existsSync, statSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import { InputError } from '@fleetweave/core';
import { draftScenario, scenarioSchema, typed } from '@fleetweave/formats/internal';
import type { DraftOptions, ScenarioDraft } from '@fleetweave/formats/internal';
import { CommandFiles } from '../command-files.js';
import type { ExitStatus } from '../exit.js';
import { conclude, jsonOf, type OutputFlags } from '../outputs.js';
import { counted } from '../terminal/words.js';
import { commentedYaml } from './starter-scenario.js';

export interface InitFlags extends OutputFlags, DraftOptions {
  readonly force?: boolean;
}

/** It lies beside the scenario, so that an editor finds it with no network, and on whichever machine. */
const SCHEMA = 'fleetweave.schema.json';

export async function init(path: string, flags: InitFlags): Promise<ExitStatus> {
  const out = flags.out ?? (flags.json ? undefined : 'scenario.yaml');
  const files = new CommandFiles();
  const draft = await draftScenario(path, { ...flags, ...files.reading });
  // A pipe or a device, such as /dev/stdout, has no folder of its own.
  const hasFolder = out !== undefined && (!existsSync(out) || statSync(out).isFile());
  const schema = hasFolder ? join(dirname(out), SCHEMA) : undefined;
  const newSchema = schema !== undefined && (!existsSync(schema) || flags.force) ? schema : undefined;
  await files.checkOutputs({ '--out': out, 'The schema': newSchema });
  if (out !== undefined && existsSync(out) && !flags.force) {
    throw new InputError(
      `${out} exists already. Choose another name with --out, or replace it with --force.`,
    );
  }

  const scenario = await movedTo(dirname(out ?? '.'), draft);
  const $schema = schema && `./${SCHEMA}`;
  const json = jsonOf({ $schema, ...scenario });
  await files.write('Scenario', out, () =>
    /\.json$/i.test(out ?? '') ? json : commentedYaml(scenario, $schema),
  );
  await files.write('Schema', newSchema, () => jsonOf(scenarioSchema()));
  return conclude(flags, { isSuccess: true, lines: out === undefined ? [] : nextSteps(out, draft), json });
}

/** A scenario names its files relative to its own folder. */
async function movedTo(folder: string, draft: ScenarioDraft): Promise<ScenarioDraft> {
  const { map, keepout, lanes } = draft;
  return {
    ...draft,
    map: map && (await linkTo(map, folder)),
    keepout: keepout && (await linkTo(keepout, folder)),
    lanes: lanes && { ...lanes, file: await linkTo(lanes.file, folder) },
  };
}

/** Between real folders, since `..` leaves a symbolic link by its target. */
async function linkTo(file: string, folder: string): Promise<string> {
  const way = relative(await realpath(folder), await realpath(dirname(file)));
  return join(way, basename(file)).replaceAll(sep, '/');
}

function nextSteps(path: string, { robots, tasks }: ScenarioDraft): string[] {
  return [
    `Wrote ${path} with ${counted(robots.length, 'robot')}. Edit it to match your fleet, then run:`,
    `  fleetweave plan ${typed(path)} --html replay.html`,
    ...(tasks ? [`  fleetweave simulate ${typed(path)} --html shift.html`] : []),
  ];
}
