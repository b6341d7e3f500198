import type { FieldPath } from '@fleetweave/core';
import { Composer, isMap, isNode, isScalar, isSeq, Lexer, Parser, type CST, type ErrorCode } from 'yaml';
import type { Parsed } from './document.js';
import { checkLimitIn, errorAt, lineAt } from './source.js';
import type { TextFile } from './text-file.js';
import { YamlValues } from './yaml-values.js';

const FIXES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: 'YAML cannot be indented with tabs. Use spaces.',
};

export function parseYaml(input: TextFile): Parsed {
  const { file, text } = input;
  checkYamlSize(input);
  // The library compares each key with all before it, so `YamlValues` looks for repeats instead.
  const composer = new Composer({ uniqueKeys: false, schema: 'core', logLevel: 'silent' });
  const [document, ...others] = composer.compose(tokensOf(input), true, text.length);
  const fault = document.errors.at(0);
  if (fault) {
    const problem = `This is not valid YAML: ${fault.message}. Check the indents, colons and brackets up to here.`;
    throw mistyped(input) ?? errorAt(file, lineAt(text, fault.pos[0]), FIXES[fault.code] ?? problem);
  }
  const second = others.find(({ contents }) => !isScalar(contents) || contents.value !== null);
  if (second) {
    throw errorAt(
      file,
      lineAt(text, second.range[0]),
      'A second YAML document begins here. Keep one to a file.',
    );
  }
  const { contents } = document;
  return { value: new YamlValues(input).of(contents), offsetOf: (field) => offsetOf(contents, field) };
}

/** Each node costs the library hundreds of bytes, so the marks that begin one are counted first. */
function checkYamlSize({ file, text }: TextFile): void {
  const [source, fix] = [{ file }, 'Save it as JSON, which is read far faster.'];
  checkLimitIn(source, 'yamlCharacters', text.length, fix);
  const mark = /[\n,[{]|[-:?]\s/g;
  for (let marks = 1; mark.test(text); marks++) checkLimitIn(source, 'yamlMarks', marks, fix);
}

/** Stops at the first level too many, before anything recurses into it. */
function* tokensOf({ file, text }: TextFile): Generator<CST.Token, void, void> {
  const parser = new Parser();
  const source = { file, lineOf: () => lineAt(text, parser.offset) };
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    // The stack holds the document, the open collections, and perhaps a scalar.
    checkLimitIn(source, 'nesting', parser.stack.length - 2, 'Check the indents and brackets.');
  }
  yield* parser.end();
}

function mistyped({ file, text }: TextFile): Error | undefined {
  const offset = text.search(/^[^#\n]*\u00A0/m);
  if (offset < 0) return undefined;
  return errorAt(
    file,
    lineAt(text, offset),
    'This line has a no-break space. Type a plain one in its place.',
  );
}

function offsetOf(root: unknown, field: FieldPath): number | undefined {
  let node = root;
  let offset: number | undefined;
  for (const step of field) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.source === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0];
  }
  return offset;
}
