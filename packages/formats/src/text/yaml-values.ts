import type { InputError } from '@fleetweave/core';
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Alias,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { checkLimitIn, errorAt, lineAt, located, quoted, type Source } from './source.js';
import type { TextFile } from './text-file.js';

/** YAML reads `id: 1.10` as the number 1.1, which is another name. */
const NAME_KEYS = new Set([
  ...['id', 'name', 'pickup', 'dropoff', 'from', 'to', 'start', 'goal'],
  ...['appear', 'vanish', 'close', 'open', 'breakDown', 'repair', 'join', 'leave', 'cancel'],
]);
/** Likewise for each entry under these. */
const NAME_LISTS = new Set(['stations', 'parking', 'chargers', 'pickups', 'dropoffs', 'goals', 'barred']);
/** `[1,5, 2]` is three numbers, but its author may have meant 1.5 and 2. */
const DECIMAL_COMMA = /^\[ *(-?\d+,\d+, +-?\d+|-?\d+, +-?\d+,\d+) *\]$/;

interface Anchored {
  readonly value: unknown;
  /** How many values it holds, and in how many levels, with its own aliases written out. */
  readonly size: number;
  readonly height: number;
}

/**
 * Turns YAML nodes into plain data in one pass. The library's own conversion searches the document for each
 * alias and builds a merged mapping afresh each time, so a few lines could keep it busy for ever.
 */
export class YamlValues {
  private readonly anchors = new Map<string, Anchored>();
  private size = 0;
  private repeated = 0;
  private deepest = 0;
  private hasWarned = false;

  constructor(private readonly input: TextFile) {}

  /** `holdsNames` keeps the node's own entries as they are spelt. */
  of(node: unknown, depth = 0, holdsNames = false): unknown {
    if (!isNode(node)) return null;
    if (isAlias(node)) return this.follow(node, depth);
    const [sizeBefore, deepestBefore] = [this.size++, this.deepest];
    this.deepest = depth;
    let value: unknown;
    if (isMap(node)) value = this.mapping(node, depth + 1, holdsNames);
    else if (isSeq(node)) value = this.list(node, depth + 1, holdsNames);
    else value = /^0\d+$/.test(node.source ?? '') ? node.source : node.value;
    if (node.anchor) {
      this.anchors.set(node.anchor, { value, size: this.size - sizeBefore, height: this.deepest - depth });
    }
    this.deepest = Math.max(this.deepest, deepestBefore);
    return value;
  }

  private follow(alias: Alias, depth: number): unknown {
    const anchored = this.anchors.get(alias.source);
    if (!anchored) {
      throw this.error(
        alias,
        `The alias ${quoted(alias.source)} names no anchor that ends above it. Add one.`,
      );
    }
    this.size += anchored.size;
    this.repeated += anchored.size;
    this.deepest = Math.max(this.deepest, depth + anchored.height);
    checkLimitIn(this.at(alias), 'aliasValues', this.repeated, 'Use fewer aliases.');
    checkLimitIn(this.at(alias), 'nesting', this.deepest, 'Use fewer aliases within aliases.');
    return anchored.value;
  }

  private list(node: YAMLSeq, depth: number, holdsNames: boolean): unknown[] {
    if (node.items.length === 3 && !this.hasWarned) this.warnOfDecimalComma(node);
    return node.items.map((item) => spelt(item, this.of(item, depth), holdsNames));
  }

  private warnOfDecimalComma(node: YAMLSeq): void {
    const { file, text, notify } = this.input;
    const written = text.slice(node.range?.[0], node.range?.[1]);
    if (!DECIMAL_COMMA.test(written)) return;
    this.hasWarned = true;
    const notice = `${written} is read as three numbers. If a comma in it marks decimals, write a point.`;
    notify?.(located(file, this.at(node).lineOf([]), notice));
  }

  /** Its own keys win over those merged in by `<<`, and of those the first wins. */
  private mapping({ items }: YAMLMap, depth: number, holdsNames: boolean): unknown {
    const own = new Map<string, unknown>();
    let merged: [string, unknown][] = [];
    for (const { key, value: node } of items) {
      if (!isScalar(key))
        throw this.error(key ?? node, 'This key is not a name. Check the colons and brackets.');
      const name = key.source ?? '';
      if (own.has(name)) throw this.error(key, 'This key is given twice. Remove one.');
      const value = this.of(node, depth, NAME_LISTS.has(name));
      if (name === '<<') merged = this.entriesToMerge(key, value);
      own.set(name, spelt(node, value, holdsNames || NAME_KEYS.has(name)));
    }
    own.delete('<<');
    return Object.fromEntries(merged.length === 0 ? own : [...merged, ...own]);
  }

  private entriesToMerge(key: Scalar, value: unknown): [string, unknown][] {
    const sources: unknown[] = Array.isArray(value) ? value : [value];
    return sources.toReversed().flatMap((source) => {
      if (typeof source === 'object' && source !== null && !Array.isArray(source))
        return Object.entries(source);
      throw this.error(key, 'Only sets of keys and values can be merged with <<. Name the alias of one.');
    });
  }

  private at(node: unknown): Required<Source> {
    const { file, text } = this.input;
    return { file, lineOf: () => (isNode(node) && node.range ? lineAt(text, node.range[0]) : undefined) };
  }

  private error(node: unknown, message: string): InputError {
    return errorAt(this.input.file, this.at(node).lineOf([]), message);
  }
}

function spelt(node: unknown, value: unknown, isName: boolean): unknown {
  return isName && value !== null && isScalar(node) ? node.source : value;
}
