import { checkVersion, type Field } from '@fleetweave/core/internal';
import { parseData } from '../text/document.js';
import { within } from '../text/source.js';
import { named, readText, resolveFrom, type ReadOptions } from './links.js';

/**
 * Reads a versioned YAML or JSON file of any kind. Whatever `read` refuses is told with its file and line.
 * `pathOf` gives the path of a file that a field names.
 */
export async function loadDocument<Result>(
  path: string,
  read: (root: Field, pathOf: (field: Field) => string) => Result,
  options: ReadOptions = {},
): Promise<Result> {
  const document = parseData(await readText(named(path), options));
  return within(document, () => {
    checkVersion(document.root);
    return read(document.root, (field) => resolveFrom(path, field.text('the path of a file')));
  });
}
