import type { InputError } from '@fleetweave/core';
import type { Limit } from '@fleetweave/core/internal';
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { checkLimitIn, errorAt, lineAt } from './source.js';
import type { TextFile } from './text-file.js';

/** What ends each kind of markup that is no tag. */
const ENDS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!', '>'],
] as const;

/** A parsed XML file, whose complaints name the line. Entities that the file declares are never expanded. */
export class XmlDocument {
  readonly root: XmlElement;
  private readonly file: string;
  private readonly text: string;

  /** `fix` is what to advise if the file is not XML at all. */
  constructor(input: TextFile, fix: string) {
    this.file = input.file;
    // The parser wants the declaration to come before any empty lines.
    this.text = input.text.replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1').trimEnd();
    checkXmlSize(input);
    this.root = this.parse(fix);
  }

  error(element: XmlElement, message: string): InputError {
    return errorAt(this.file, lineAt(this.text, element.start), message);
  }

  checkLimit(element: XmlElement, limit: Limit, count: number): void {
    const source = { file: this.file, lineOf: () => lineAt(this.text, element.start) };
    checkLimitIn(source, limit, count, 'Simplify the model.');
  }

  private parse(fix: string): XmlElement {
    try {
      const { root } = parseXml(this.text, { includeOffsets: true });
      if (root) return root;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      const reason = error.message.replace(/ \(line [^]*/, '');
      throw errorAt(this.file, error.line, `This is not XML: ${reason}. ${fix}`);
    }
    throw errorAt(this.file, undefined, `This file is empty. ${fix}`);
  }
}

/** Counts tags without building them, since the parser recurses into each. */
function checkXmlSize({ file, text }: TextFile): void {
  checkLimitIn({ file }, 'xmlCharacters', text.length, 'Simplify the model.');
  let at = text.indexOf('<');
  const source = { file, lineOf: () => lineAt(text, at) };
  for (let depth = 0, elements = 0; at >= 0; at = at < 0 ? at : text.indexOf('<', at + 1)) {
    const other = ENDS.find(([opening]) => text.startsWith(opening, at));
    if (other) at = text.indexOf(other[1], at);
    else if (text[at + 1] === '/') depth = Math.max(0, depth - 1);
    else {
      checkLimitIn(source, 'nesting', depth + 1, 'Simplify the model.');
      checkLimitIn(source, 'xmlElements', ++elements, 'Simplify the model.');
      at = endOfTag(text, at);
      if (text[at - 1] !== '/') depth++;
    }
  }
}

/** A `>` may stand in an attribute's value. */
function endOfTag(text: string, start: number): number {
  for (let at = start; at >= 0 && at < text.length; at++) {
    if (text[at] === '>') return at;
    if (text[at] !== '"' && text[at] !== "'") continue;
    at = text.indexOf(text[at], at + 1);
    if (at < 0) break;
  }
  return -1;
}

export function childrenOf(parent: XmlElement, name?: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && (name ?? child.name) === child.name,
  );
}
