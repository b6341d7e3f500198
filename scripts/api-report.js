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

/** Every module that a user may rely on, and the name of its report. */
function entryPointsOf(folder) {
  const { exports = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return Object.entries(exports)
    .filter(([subpath, entry]) => entry.types !== undefined && subpath !== './internal')
    .map(([subpath, { types }]) => ({
      folder,
      types: join(folder, types),
      name: `${basename(folder)}${subpath.slice(1).replaceAll('/', '-')}`,
    }));
}

function configFor({ folder, types, name }) {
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
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportVariants: ['public'],
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
      messages: {
        extractorMessageReporting: { default: ignore, 'ae-forgotten-export': fault },
        tsdocMessageReporting: { default: ignore },
      },
    },
  });
}

/** The entry point's declarations, less the members tagged `@internal`, and the types that it does not export. */
function extract(entry, compilerState) {
  const unexported = [];
  Extractor.invoke(configFor(entry), {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      if (message.messageId === 'ae-forgotten-export') unexported.push(/"(.+)"/.exec(message.text)[1]);
      else if (message.logLevel === 'error') throw new Error(message.formatMessageWithLocation('.'));
      message.handled = true;
    },
  });
  const report = readFileSync(join(scratch, `${entry.name}.public.api.md`), 'utf8');
  const fromInternal = /^import .*?(\w+) \} from '@fleetweave\/\w+\/internal';\n/gm;
  unexported.push(...[...report.matchAll(fromInternal)].map(([, name]) => name));
  return { report: report.replace(fromInternal, ''), unexported };
}

function faultsOf({ report, unexported }) {
  const undocumented = [...report.matchAll(/^\/\/ @public .*\(undocumented\)\n(.*)/gm)];
  return [
    ...undocumented.map(([, declaration]) => `No doc comment on: ${declaration}`),
    ...unexported.flatMap((name) => {
      const use = new RegExp(`^.*\\b${name}\\b.*`, 'm').exec(report)?.[0].trim();
      return use ? `${name} is not exported, but is named in: ${use}` : [];
    }),
  ];
}

/** Notes on what is documented would make a new comment look like a new signature. */
function withoutNotes(report) {
  return report.replace(/^ *\/\/ (@public|\(undocumented|\(No @package).*\n+/gm, '');
}

const entries = ['packages', 'apps']
  .flatMap((group) => readdirSync(group).map((name) => resolve(group, name)))
  .flatMap(entryPointsOf);
const compilerState = CompilerState.create(configFor(entries[0]), {
  additionalEntryPoints: entries.map(({ types }) => types),
});

const faults = [];
for (const entry of entries) {
  const extracted = extract(entry, compilerState);
  const text = withoutNotes(extracted.report);
  const path = join('api', `${entry.name}.api.md`);
  faults.push(...faultsOf(extracted).map((fault) => `${path}: ${fault}`));
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (spawnSync('diff', ['-u', path, '-'], { input: text, stdio: ['pipe', 2, 2] }).status !== 0) {
    faults.push(`${path}: The public types have changed. If that is meant, run "npm run api".`);
  }
}
for (const fault of faults) process.stderr.write(`${fault}\n`);
process.exitCode = faults.length > 0 ? 1 : 0;
