// A bundle holds other people's code, whose licences must travel with it.
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Writes `NOTICES.txt` for all that the package in `root` is built from, but the packages left `external`. */
export function writeNotices(root, outdir, external = []) {
  const folders = new Set([root]);
  const notices = [];
  for (const folder of folders) {
    const { name, version, license, dependencies, devDependencies } = manifestOf(folder);
    const isOurs = name.startsWith('@fleetweave/');
    if (!isOurs) {
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      notices.push(
        `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`,
      );
    }
    const places = createRequire(join(folder, 'package.json')).resolve.paths('any');
    for (const used of Object.keys({ ...dependencies, ...(isOurs && devDependencies) })) {
      if (external.includes(used) || used === 'esbuild' || used.startsWith('@types/')) continue;
      folders.add(realpathSync(places.map((place) => join(place, used)).find(existsSync)));
    }
  }
  const heading = 'This package holds code from some of the following, under their own licences.\n';
  writeFileSync(join(outdir, 'NOTICES.txt'), [heading, ...notices.sort()].join(`\n${'-'.repeat(80)}\n`));
}
