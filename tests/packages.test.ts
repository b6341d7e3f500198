import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Plan } from '@fleetweave/core';
import { build, type BuildResult } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { describeInChromium } from './support/browser.js';
import { Project } from './support/project.js';
import { readManifest, ROOT, WORKSPACES } from './support/workspaces.js';

const ENTRIES = WORKSPACES.flatMap(({ name, exports = {} }) =>
  Object.entries(exports).flatMap(([path, entry]) => (typeof entry === 'string' ? [] : name + path.slice(1))),
);
const NEED_NODE = ['@fleetweave/formats', '@fleetweave/formats/internal', '@fleetweave/vda5050'];
const WAREHOUSE = join(ROOT, 'examples/warehouse.yaml');

/** Valid as JavaScript and as TypeScript. */
const PLAN_A_SWAP = `
  import { defineScenario } from '@fleetweave/core';
  import { auto, planFleet } from '@fleetweave/multirobot';

  const scenario = defineScenario({
    map: { bounds: [0, 0, 10, 6], obstacles: [{ circle: { center: [5, 3], radius: 1 } }] },
    defaults: { radius: 0.35, drive: 'differential', maxAccel: 1 },
    robots: [{ id: 'east', start: [1, 3], goal: [9, 3] }, { id: 'west', start: [9, 3], goal: [1, 3] }],
  });
  const planning = planFleet(scenario, { strategy: auto() });
`;

const importAll = (entries: string[]): string =>
  entries.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n');

describe('the tarballs, installed in an empty folder', () => {
  const project = new Project();
  beforeAll(() =>
    project.install(
      WORKSPACES.map(({ folder }) => join(ROOT, folder)),
      ['@types/node'],
    ),
  );
  afterAll(() => {
    project.remove();
  });

  const bundleForBrowser = (contents: string): Promise<BuildResult<{ write: false; metafile: true }>> =>
    build({ stdin: { contents, resolveDir: project.folder }, bundle: true, write: false, metafile: true });

  describe.each(WORKSPACES.map(({ name }) => name))('%s', (name) => {
    it('holds its code, its README and the licence, and nothing stray', () => {
      const { exports = {}, bin = {} } = project.manifestOf(name);
      const named = [...Object.values(exports), ...Object.values(bin)]
        .flatMap((entry) => (typeof entry === 'string' ? entry : [entry.types, entry.default]))
        .map((path) => join(path));
      const expected = ['LICENSE', 'README.md', 'package.json', ...named];
      const files = project.filesOf(name);
      const isBuilt = (file: string): boolean =>
        /^dist\/(.*\.(js|d\.ts)|NOTICES\.txt)$/.test(file) && !/\.test\.|\/testing\//.test(file);
      expect(files).toEqual(expect.arrayContaining(expected));
      expect(files.filter((file) => !expected.includes(file) && !isBuilt(file))).toEqual([]);
      expect(project.read('node_modules', name, 'LICENSE')).toBe(readFileSync(join(ROOT, 'LICENSE'), 'utf8'));
    });

    it('declares exactly the packages that it imports', () => {
      expectImportsDeclared(project, name);
    });
  });

  it('work together from JavaScript', async () => {
    project.write('everything.js', importAll(ENTRIES));
    project.write(
      'main.js',
      `${PLAN_A_SWAP}
      import { InputError } from '@fleetweave/core';
      import { loadScenario } from '@fleetweave/formats';
      import { replayHtml } from '@fleetweave/viewer';
      import './everything.js';

      const plan = await planning;
      const error = await loadScenario('missing.yaml').catch((thrown) => thrown);
      console.log(plan.status, replayHtml({ scenario, plan }).includes('<script'), error instanceof InputError);`,
    );
    expect(await project.run(process.execPath, 'main.js')).toBe('solved true true\n');
  });

  it.each([
    ['Node', ENTRIES, { module: 'NodeNext', lib: ['ES2022'], types: ['node'] }],
    [
      'a bundler',
      ENTRIES.filter((entry) => !NEED_NODE.includes(entry)),
      { module: 'Preserve', lib: ['ES2022', 'DOM'], types: [] },
    ],
  ])('pass strict TypeScript for %s, declarations included', async (_, entries, settings) => {
    const strictest = { strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };
    const compilerOptions = { ...settings, ...strictest, skipLibCheck: false, skipDefaultLibCheck: true };
    project.write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['main.ts'] }));
    project.write(
      'main.ts',
      `${importAll(entries)}${PLAN_A_SWAP}
      // @ts-expect-error Only a plan that is not solved has a reason.
      void planning.then((plan) => plan.status === 'solved' && plan.reason.length);`,
    );
    expect(await project.run(join(ROOT, 'node_modules/.bin/tsc'), '--noEmit')).toBe('');
  });

  it('give a user of the planners no RxJS, MQTT or YAML', async () => {
    const { metafile } = await bundleForBrowser(importAll(['@fleetweave/planners']));
    const modules = Object.keys(metafile.inputs);
    expect(modules).toContainEqual(expect.stringContaining('@fleetweave/samplers'));
    expect(modules.filter((path) => /node_modules\/(rxjs|mqtt|yaml)/.test(path))).toEqual([]);
  });

  it('bundle for a browser, but for those that read files or speak MQTT', async () => {
    const { warnings } = await bundleForBrowser(
      importAll(ENTRIES.filter((entry) => !NEED_NODE.includes(entry))),
    );
    expect(warnings).toEqual([]);
  });

  describeInChromium('in Chromium', (open) => {
    it('plan a fleet in a web worker', async () => {
      const { outputFiles } = await bundleForBrowser(`${PLAN_A_SWAP} planning.then(postMessage);`);
      const page = await open('<!doctype html><title>Their page</title>');
      const plan = await page.evaluate(
        (script) =>
          new Promise<Plan>((resolve, reject) => {
            const worker = new Worker(`data:text/javascript,${encodeURIComponent(script)}`);
            worker.onmessage = ({ data }: MessageEvent<Plan>) => {
              resolve(data);
            };
            worker.onerror = ({ message }) => {
              reject(new Error(message));
            };
          }),
        outputFiles[0].text,
      );
      expect(plan.status).toBe('solved');
      expect(plan.robots.map(({ trajectory }) => Math.round(trajectory.at(-1)?.x ?? NaN))).toEqual([9, 1]);
    });
  });

  itGivesTheCommand(project);
});

// npm clones a git dependency, installs its tools, runs `prepare` and packs it. Only the tools need a registry.
describe('the repository, as a git dependency', () => {
  const project = new Project();
  beforeAll(async () => {
    const sources = execFileSync('git', ['ls-files', '-zco', '--exclude-standard'], {
      cwd: ROOT,
      encoding: 'utf8',
    });
    for (const file of sources.split('\0')) {
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), project.path('clone', file));
    }
    symlinkSync(join(ROOT, 'node_modules'), project.path('clone/node_modules'));
    await project.install([project.path('clone')]);
  });
  afterAll(() => {
    project.remove();
  });

  it('holds only the command and the examples', () => {
    const expected =
      /^(LICENSE|README\.md|package\.json|examples\/.*|apps\/sim-cli\/(README\.md|LICENSE|dist\/.*))$/;
    expect(project.filesOf('fleetweave').filter((file) => !expected.test(file))).toEqual([]);
  });

  it('declares exactly the packages that it imports', () => {
    expectImportsDeclared(project, 'fleetweave');
  });

  itGivesTheCommand(project);
});

/** Reads the code, since running it would miss a lazy import, or one that a neighbour happens to supply. */
function expectImportsDeclared(project: Project, name: string): void {
  const imported = project
    .filesOf(name)
    .filter((file) => /\.[jt]s$/.test(file))
    .flatMap((file) => ts.preProcessFile(project.read('node_modules', name, file)).importedFiles)
    .filter(({ fileName }) => !fileName.startsWith('.') && !isBuiltin(fileName))
    .map(({ fileName }) => fileName.split('/', fileName.startsWith('@') ? 2 : 1).join('/'));
  expect([...new Set(imported)].sort()).toEqual(
    Object.keys(project.manifestOf(name).dependencies ?? {}).sort(),
  );
}

function itGivesTheCommand(project: Project): void {
  const command = project.path('node_modules/.bin/fleetweave');

  it('the command knows its version', async () => {
    expect(await project.run(command, '--version')).toBe(`${readManifest(ROOT).version}\n`);
  });

  it('the command plans on threads, and writes a replay', async () => {
    const flags = [
      '--effort',
      'full',
      '--time-limit',
      '1.5',
      '--threads',
      '2',
      '--html',
      'replay.html',
      '--json',
    ];
    const plan = JSON.parse(await project.run(command, 'plan', WAREHOUSE, '--robots', '4', ...flags)) as Plan;
    expect(plan.status).toBe('solved');
    expect(project.read('replay.html')).toContain('<script');
  });

  it('the command compares', async () => {
    const flags = ['--strategies', 'decoupled', '--robots', '2', '--seeds', '1', '--out', 'results'];
    await project.run(command, 'compare', WAREHOUSE, ...flags);
    expect(project.read('results/runs.csv')).toContain('solved');
  });

  it('the command serves', async () => {
    const flags = ['--demo', '--port', '0', '--broker-port', '0', '--state', 'state'];
    const server = spawn(command, ['serve', join(ROOT, 'examples/site.yaml'), ...flags], {
      cwd: project.folder,
    });
    const closed = once(server, 'close');
    onTestFinished(async () => {
      server.kill('SIGKILL');
      await closed;
    });
    let said = '';
    server.stderr.on('data', (chunk: Buffer) => (said += chunk.toString()));
    let address: string | undefined;
    for await (const line of createInterface(server.stdout)) {
      said += `${line}\n`;
      if ((address = /http:\/\/(localhost|127\.0\.0\.1):\d+/.exec(line)?.[0])) break;
    }
    if (!address) throw new Error(`It gave no address:\n${said}`);
    await expect
      .poll(async () => (await fetch(`${address}/api/health`)).status, { timeout: 30_000 })
      .toBe(200);
    expect(await (await fetch(address)).text()).toContain('<script');
  });
}
