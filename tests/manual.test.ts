import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { METHODS } from '../apps/sim-cli/src/methods.js';
import { commandsOf, unknownNames } from './support/manual/commands.js';
import { PAGES, parsePage, type Page } from './support/manual/pages.js';
import { typeChecker } from './support/manual/programs.js';
import { Reader } from './support/manual/reader.js';
import { ROOT } from './support/workspaces.js';

const LANGUAGES = ['ts', 'sh', 'yaml', 'json', 'csv', 'text'];
const MOST_NOT_RUN = 10;

const fenced = (language: string, code: string): string => `\`\`\`${language}\n${code}\n\`\`\`\n`;
const MISTYPED = parsePage('mistyped.md', fenced('ts', "const a = 'one';") + fenced('ts', 'Math.abs(a);'));

let checker: ReturnType<typeof typeChecker> | undefined;
const typeErrors = (page: Page): string[] => (checker ??= typeChecker([...PAGES, MISTYPED]))(page);

/** A page's links within the repository, as paths from its root. */
function targetsOf({ path, links }: Page): { link: string; file: string; anchor?: string }[] {
  return links
    .filter((link) => !link.startsWith('https://'))
    .map((link) => {
      const [file, anchor] = link.split('#');
      return { link, anchor, file: file === '' ? path : join(dirname(path), file) };
    });
}

describe.each(PAGES.map((page) => [page.path, page] as const))('%s', (_, page) => {
  it('links only to files and headings that exist', () => {
    const broken = targetsOf(page).filter(({ file, anchor }) =>
      anchor
        ? !PAGES.find(({ path }) => path === file)?.anchors.includes(anchor)
        : !existsSync(join(ROOT, file)),
    );
    expect(broken.map(({ link }) => link)).toEqual([]);
  });

  if (page.blocks.length === 0) return;

  it('has examples that name only what exists', () => {
    expect(page.blocks.filter(({ language }) => !LANGUAGES.includes(language))).toEqual([]);
    const commands = page.blocks.flatMap(({ language, code }) => (language === 'sh' ? commandsOf(code) : []));
    expect(commands.flatMap(unknownNames)).toEqual([]);
    if (page.blocks.some(({ language }) => language === 'ts')) expect(typeErrors(page)).toEqual([]);
  });

  it('has examples that run', () => new Reader(page).follow());
});

describe('the manual', () => {
  it('lists each of its pages in the README', () => {
    const listed = targetsOf(PAGES[0]).map(({ file }) => file);
    const paths = PAGES.slice(1).map(({ path }) => path);
    expect(paths.filter((path) => !listed.includes(path) && !listed.includes(dirname(path)))).toEqual([]);
  });

  it('shows each of its images', () => {
    const shown = PAGES.flatMap(targetsOf).map(({ file }) => file);
    const images = readdirSync(join(ROOT, 'docs/images')).map((name) => `docs/images/${name}`);
    expect(images.filter((image) => !shown.includes(image))).toEqual([]);
  });

  it('leaves few examples unrun', () => {
    const unrun = PAGES.flatMap(({ blocks }) => blocks.filter(({ whyNotRun }) => whyNotRun));
    expect(unrun.slice(MOST_NOT_RUN).map(({ place }) => place)).toEqual([]);
  });
});

describe('the page of methods', () => {
  const text = readFileSync(join(ROOT, 'docs/methods.md'), 'utf8');

  it.each(Object.entries(METHODS))('names all the %s', (kind, methods) => {
    const section = text.split('\n## ').find((part) => part.toLowerCase().startsWith(kind)) ?? '';
    const names = [...section.matchAll(/^\| \[`(.+?)`\]/gm)].map(([, name]) => name);
    expect(names.sort()).toEqual(methods.map(({ name }) => name).sort());
  });

  it('cites for each method what its code cites', () => {
    const rows = [...text.matchAll(/^\| \[.+?\]\((\S+\.ts)\).*\| (.*?) *\|$/gm)];
    const uncited = rows.flatMap(([, file, source]) => {
      const code = readFileSync(join(ROOT, 'docs', file), 'utf8');
      const namesAndYears = source.match(/\p{Lu}[\p{L}'-]+|\d{4}/gu) ?? [];
      return namesAndYears.filter((word) => !code.includes(word)).map((word) => `${file}: ${word}`);
    });
    expect(rows.length).toBeGreaterThan(Object.values(METHODS).flat().length);
    expect(uncited).toEqual([]);
  });
});

describe('a wrong example is caught', () => {
  it('by its types', () => {
    expect(typeErrors(MISTYPED)).toEqual([expect.stringContaining("'string' is not assignable")]);
  });

  it('by its flags', () => {
    expect(commandsOf('fleetweave plan a.yaml \\\n --seed 2 --sede 3').flatMap(unknownNames)).toEqual([
      '--sede',
    ]);
  });

  it.each([
    [fenced('sh', 'fleetweave plan missing.yaml'), 'missing.yaml'],
    [fenced('ts', "throw new Error('thrown');"), 'thrown'],
    [fenced('yaml', 'version: 1\nmap: { bounds: [0, 0, 1, 1] }\nrobots: [{ id: a }]'), 'robots'],
  ])('by running it (%#)', async (text, message) => {
    await expect(new Reader(parsePage('wrong.md', text)).follow()).rejects.toThrow(message);
  });
});
