import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { readManifest, ROOT, type Manifest } from './workspaces.js';

/** Somebody else's project: an empty folder, into which npm installs our tarballs without a registry. */
export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), 'fleetweave-project-'));

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }

  /**
   * Packs the packages in these folders, and installs them. The libraries that they declare are linked from the
   * repository's own install, as are `tools`; nothing else can be found from here.
   */
  async install(folders: readonly string[], tools: readonly string[] = []): Promise<void> {
    mkdirSync(this.path('tarballs'));
    await this.npm('pack', ...folders, '--pack-destination', 'tarballs');
    const libraries = folders
      .flatMap((folder) => Object.keys(readManifest(folder).dependencies ?? {}))
      .filter((name) => !name.startsWith('@fleetweave/'));
    const links = [...libraries, ...tools].map((name) => [name, `file:${join(ROOT, 'node_modules', name)}`]);
    this.write(
      'package.json',
      JSON.stringify({ type: 'module', dependencies: Object.fromEntries(links) as object }),
    );
    const tarballs = readdirSync(this.path('tarballs')).map((name) => `./tarballs/${name}`);
    // A linked library's own scripts would try to build it.
    await this.npm('install', '--ignore-scripts', '--no-package-lock', ...tarballs);
  }

  /** Gives what the program prints, or throws it if the program fails. */
  run(program: string, ...args: string[]): Promise<string> {
    // Under `npm test`, npm's variables would lead a second npm back to the repository.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_PATH)/i.test(name)),
    );
    return new Promise((resolve, reject) => {
      execFile(program, args, { cwd: this.folder, env, maxBuffer: Infinity }, (error, stdout) => {
        if (error) reject(new Error(`${error.message}\n${stdout}`));
        else resolve(stdout);
      });
    });
  }

  manifestOf(name: string): Manifest {
    return readManifest(this.path('node_modules', name));
  }

  filesOf(name: string): string[] {
    const folder = this.path('node_modules', name);
    return readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
  }

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  read(...parts: string[]): string {
    return readFileSync(this.path(...parts), 'utf8');
  }

  write(name: string, text: string): void {
    writeFileSync(this.path(name), text);
  }

  private npm(...args: string[]): Promise<string> {
    const alone = ['--offline', '--cache', 'npm-cache', '--no-audit', '--no-fund', '--no-update-notifier'];
    return this.run('npm', ...args, ...alone, '--loglevel', 'error');
  }
}
