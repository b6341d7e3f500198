import { parseData, type DataDocument } from '../text/document.js';
import { errorAt, within } from '../text/source.js';
import type { TextFile } from '../text/text-file.js';
import { isLif, readLif } from './lif.js';
import { readOpenTcs } from './open-tcs.js';
import { isRmf, readRmf } from './rmf.js';
import type { SiteFile } from './site.js';

export const SITE_FORMATS = 'a LIF file, an Open-RMF nav graph or building.yaml, or an openTCS plant model';

/** A site if the content is one, whatever the file is called, and otherwise its YAML or JSON. */
export function parseSiteOrData(input: TextFile): SiteFile | DataDocument {
  const { file, text } = input;
  if (/^\s*<[?!a-z]/i.test(text)) return withLanes(readOpenTcs(input), file);
  const document = parseData(input);
  const { root } = document;
  if (!root.isMapping) return document;
  const read = isLif(root) ? readLif : isRmf(root) ? readRmf : undefined;
  if (!read || root.get('robots').isGiven) return document;
  return withLanes(
    within(document, () => read(root)),
    file,
  );
}

function withLanes(site: SiteFile, file: string): SiteFile {
  if (site.levels.some(({ lanes }) => lanes.some(({ from, to }) => from !== to))) return site;
  const why = site.levels.flatMap(({ notices }) => notices);
  throw errorAt(
    file,
    undefined,
    ['This site has no lane that a robot may drive.', ...why, 'Draw some.'].join(' '),
  );
}
