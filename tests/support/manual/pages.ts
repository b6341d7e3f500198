import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, WORKSPACES } from '../workspaces.js';

/** A fenced block. One inside an HTML comment is set-up that the reader does not see, and counts all the same. */
export interface Block {
  /** Page and line, for messages. */
  readonly place: string;
  readonly language: string;
  readonly code: string;
  /** From `file=NAME` after the language: the name under which the reader would save it. */
  readonly file?: string;
  /** From `<!-- not run: REASON -->` before the block. */
  readonly whyNotRun?: string;
  /** From `<!-- quickly: FLAGS -->` before the block: added to its commands, to keep the test short. */
  readonly quickly?: string;
}

export interface Page {
  /** From the root of the repository. */
  readonly path: string;
  readonly blocks: readonly Block[];
  /** The targets of its links and images. */
  readonly links: readonly string[];
  readonly anchors: readonly string[];
}

const FENCE = /^(?:<!-- (not run|quickly): (.+) -->\n+)?( *)```(\w*)(?: file=(\S+))?\n([^]*?)^\3```$/gm;

export const PAGES: readonly Page[] = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
  ...WORKSPACES.map(({ folder }) => `${folder}/README.md`),
]
  .filter((path) => existsSync(join(ROOT, path)))
  .map((path) => parsePage(path, readFileSync(join(ROOT, path), 'utf8')));

export function parsePage(path: string, text: string): Page {
  const blocks = [...text.matchAll(FENCE)].map((match): Block => {
    const [, directive, argument, indent, language, file, code] = match;
    return {
      place: `${path}:${text.slice(0, match.index).split('\n').length}`,
      language,
      file,
      code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
      ...(directive === 'not run' && { whyNotRun: argument }),
      ...(directive === 'quickly' && { quickly: argument }),
    };
  });
  const prose = text.replace(FENCE, '');
  if (/```|<!-- (not run|quickly)/.test(prose)) throw new Error(`${path} has a stray fence or directive.`);
  return {
    path,
    blocks,
    links: [...prose.replace(/`[^`\n]*`/g, '').matchAll(/(?:\]\(|<img src=")([^)"\s]+)/g)].map(
      ([, target]) => target,
    ),
    anchors: [...prose.matchAll(/^#+ (.+)$/gm)].map(([, heading]) => anchorOf(heading)),
  };
}

/** GitHub's rule. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
