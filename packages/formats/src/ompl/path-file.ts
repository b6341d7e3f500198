import type { State } from '@fleetweave/core';
import { decimalOf } from '@fleetweave/core/internal';
import { checkLimitIn, errorAt, quoted } from '../text/source.js';
import { linesOf, openText, type Content, type ParseOptions } from '../text/text-file.js';

/** Reads an OMPL.app `.path`: one state a line, its numbers parted by spaces. */
export function parsePath(content: Content, { file = 'states.path', onNotice }: ParseOptions = {}): State[] {
  const states: State[] = [];
  for (const { text, line } of linesOf(openText(content, file, onNotice))) {
    const words = text.replace(/#.*/, '').match(/\S+/g);
    if (!words) continue;
    const state = Float64Array.from(words, (word) => {
      const value = decimalOf(word);
      if (value !== undefined) return value;
      throw errorAt(
        file,
        line,
        `${quoted(word)} is no number. Write numbers such as -1.5, parted by spaces.`,
      );
    });
    const size = (states.at(0) ?? state).length;
    if (state.length !== size) {
      throw errorAt(file, line, `This state has ${state.length} numbers. Give ${size}, as in the first.`);
    }
    checkLimitIn({ file }, 'vertices', states.push(state), 'Give fewer states.');
  }
  if (states.length > 0) return states;
  throw errorAt(file, undefined, 'There are no states here. Give one on each line.');
}

/** Writes every digit, so that the path read back is the path that was checked. */
export function formatPath(states: readonly ArrayLike<number>[]): string {
  return states.map((state) => `${Array.from(state).join(' ')}\n`).join('');
}
