// Writes each built package's public types to api/. With --check it only compares, so that no change is a surprise.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import process from 'node:process';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

// The built declarations, which a user gets, and not the sources.
const compilerOptions = { customConditions: [] };

const scratch = mkdtempSync(join(tmpdir(), 'fleetweave-api-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** Every module that a user can import, and the name of its report. */
function entryPointsOf(folder) {
  const { exports = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return Object.entries(exports)
    .filter(([, entry]) => entry.types !== undefined)
    .map(([subpath, { types }]) => ({
      folder,
      types: join(folder, types),
      report: `${basename(folder)}${subpath.slice(1).replaceAll('/', '-')}.api.md`,
    }));
}

function configFor({ folder, types, report }) {
  const [fault, ignore] = [{ logLevel: 'error', addToApiReportFile: false }, { logLevel: 'none' }];
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: { extends: resolve('tsconfig.json'), compilerOptions, include: [], files: [types] },
      },
      apiReport: { enabled: true, reportFileName: report, reportFolder: scratch, reportTempFolder: scratch },
      messages: {
        extractorMessageReporting: { default: ignore, 'ae-forgotten-export': fault },
        tsdocMessageReporting: { default: ignore },
      },
    },
  });
}

/** The entry point's declarations, and a sentence for each rule that they break. */
function extract(entry, compilerState) {
  const faults = [];
  Extractor.invoke(configFor(entry), {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      if (message.logLevel === 'error') faults.push(message.formatMessageWithLocation(process.cwd()));
      message.handled = true;
    },
  });
  const report = readFileSync(join(scratch, entry.report), 'utf8');
  for (const [, declaration] of report.matchAll(/^\/\/ @public .*\(undocumented\)\n(.*)/gm)) {
    faults.push(`${entry.report} - No doc comment on: ${declaration}`);
  }
  // Notes on what is documented would make a new comment look like a new signature.
  return { faults, text: report.replace(/^ *\/\/ (@public|\(undocumented|\(No @package).*\n+/gm, '') };
}

const entries = ['packages', 'apps']
  .flatMap((group) => readdirSync(group).map((name) => resolve(group, name)))
  .flatMap(entryPointsOf);
const compilerState = CompilerState.create(configFor(entries[0]), {
  additionalEntryPoints: entries.map(({ types }) => types),
});

const faults = [];
for (const entry of entries) {
  const { text, faults: found } = extract(entry, compilerState);
  const path = join('api', entry.report);
  faults.push(...found);
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (spawnSync('diff', ['-u', path, '-'], { input: text, stdio: ['pipe', 2, 2] }).status !== 0) {
    faults.push(`${path} - The public types have changed. If that is meant, run "npm run api".`);
  }
}
for (const fault of faults) process.stderr.write(`${fault}\n`);
process.exitCode = faults.length > 0 ? 1 : 0;
