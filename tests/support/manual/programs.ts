import { join } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { ROOT } from '../workspaces.js';
import type { Block, Page } from './pages.js';

export const MAIN_MODULE = 'example.ts';

export const isPartOfProgram = ({ language, file }: Block): boolean => language === 'ts' && !file;

/** A page's TypeScript, by file name. */
export function modulesOf({ blocks }: Page): Map<string, string> {
  const modules = new Map([[MAIN_MODULE, joinBlocks(blocks.filter(isPartOfProgram))]]);
  for (const { language, file, code } of blocks) if (language === 'ts' && file) modules.set(file, code);
  return modules;
}

/** Each block lies in the scope of the one before, so that it may use earlier names or declare them afresh. */
function joinBlocks(blocks: readonly Block[]): string {
  const hoisted = new Set(['export {};']);
  return blocks
    .map(({ code, whyNotRun }) => {
      const body = ts.createSourceFile('', code, ts.ScriptTarget.Latest, true).statements.map((statement) => {
        if (ts.isImportDeclaration(statement)) for (const line of oneByOne(statement)) hoisted.add(line);
        else if (statement.getText().startsWith('declare ')) hoisted.add(statement.getText());
        else return statement.getFullText();
        return '';
      });
      return whyNotRun ? `async () => {\n${body.join('')}\n};` : body.join('');
    })
    .reduceRight((inner, outer) => `{\n${outer};\n${inner}\n}`, '')
    .replace(/^/, () => `${[...hoisted].join('\n')}\n`);
}

/** An import for each name, so that two blocks may import the same one. */
function oneByOne(declaration: ts.ImportDeclaration): string[] {
  const { name, namedBindings, phaseModifier } = declaration.importClause ?? {};
  if (name || !namedBindings || !ts.isNamedImports(namedBindings)) return [declaration.getText()];
  const modifier = phaseModifier === ts.SyntaxKind.TypeKeyword ? 'type ' : '';
  const from = declaration.moduleSpecifier.getText();
  return namedBindings.elements.map((element) => `import { ${modifier}${element.getText()} } from ${from};`);
}

/** Checks pages under the repository's own strict settings. One compiler serves all, since starting it is the cost. */
export function typeChecker(pages: readonly Page[]): (page: Page) => string[] {
  const pathsOf = (page: Page): [string, string][] =>
    [...modulesOf(page)].map(([name, code]) => [join(ROOT, page.path, name), code]);
  const sources = new Map(pages.flatMap(pathsOf));
  const config: unknown = ts.readConfigFile(join(ROOT, 'tsconfig.json'), (path) =>
    ts.sys.readFile(path),
  ).config;
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => sources.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  host.directoryExists = undefined;
  const program = ts.createProgram([...sources.keys()], options, host);

  return (page) =>
    pathsOf(page).flatMap(([path, code]) => {
      const file = program.getSourceFile(path);
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
        ({ messageText, start }) =>
          `${ts.flattenDiagnosticMessageText(messageText, ' ')} At: ${code.slice(start).split('\n', 1)[0]}`,
      );
    });
}

/** Compiles a module in `folder` to JavaScript beside it, with the packages' source built in. */
export async function compile(folder: string, name: string): Promise<void> {
  await build({
    absWorkingDir: folder,
    entryPoints: [name],
    outdir: '.',
    bundle: true,
    format: 'esm',
    platform: 'node',
    conditions: ['@fleetweave/source'],
    logLevel: 'silent',
    plugins: [
      {
        name: 'leave-libraries-out',
        setup(bundler) {
          bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
            kind === 'entry-point' || path.startsWith('@fleetweave/') ? undefined : { external: true },
          );
        },
      },
    ],
  });
}
