import type { FieldPath } from '@fleetweave/core';
import { Field, type Warn } from '@fleetweave/core/internal';
import { parseJson, tryJson } from './json.js';
import { errorAt, lineAt, located, type Source } from './source.js';
import type { TextFile } from './text-file.js';
import { parseYaml } from './yaml.js';

/** A parsed YAML or JSON file. */
export interface DataDocument extends Required<Source> {
  readonly root: Field;
  /** Tells the user of the first doubtful value in the file. */
  readonly warn?: Warn;
}

/** Plain data, and where in its text a field stands or, if it is missing, the nearest thing that should hold it. */
export interface Parsed {
  readonly value: unknown;
  offsetOf(field: FieldPath): number | undefined;
}

/** Reads JSON if the file's name ends in `.json`, and otherwise YAML, of which JSON is a part. */
export function parseData(input: TextFile): DataDocument {
  const { file, text, notify } = input;
  if (text.trim() === '') throw errorAt(file, undefined, 'The file is empty.');
  const parsed = /\.json$/i.test(file) ? parseJson(input) : (tryJson(input) ?? parseYaml(input));
  const lineOf = (field: FieldPath): number | undefined => {
    const offset = parsed.offsetOf(field);
    return offset === undefined ? undefined : lineAt(text, offset);
  };
  let hasWarned = false;
  const warn: Warn = (warning, field) => {
    if (!hasWarned) notify?.(located(file, lineOf(field), warning));
    hasWarned = true;
  };
  return { file, root: new Field(parsed.value, warn), lineOf, warn };
}
