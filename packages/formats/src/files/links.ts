import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '@fleetweave/core';
import { spellingsOf } from '@fleetweave/core/internal';
import type { DataDocument } from '../text/document.js';
import { errorAt, within } from '../text/source.js';
import { openText, type TextFile } from '../text/text-file.js';
import { readBytes } from './read-file.js';

/** What every reader of files takes. */
export interface ReadOptions {
  /** Told the path of each file that is read, linked ones included. */
  readonly onRead?: (path: string) => void;
  /** Told, in a sentence, of each thing that is guessed, is not used, or looks like a slip. */
  readonly onNotice?: (notice: string) => void;
}

/** A file to read, and what to say if that fails. */
export interface Link {
  readonly path: string;
  readonly complain: (reason: string) => InputError;
}

export function read({ path, complain }: Link, { onRead }: ReadOptions): Promise<Uint8Array> {
  onRead?.(path);
  return readBytes(path, complain);
}

export async function readText(link: Link, options: ReadOptions): Promise<TextFile> {
  return openText(await read(link, options), link.path, options.onNotice);
}

export function named(path: string): Link {
  return { path, complain: (reason) => new InputError(`Cannot read ${path}: ${reason}. Check the path.`) };
}

/** The file named as `key: FILE` or as `key: { file: FILE, ... }`, if there is one. */
export function linkUnder(document: DataDocument, key: string): Link | undefined {
  const field = document.root.get(key);
  const name = field.isMapping
    ? field.get('file').optional
    : typeof field.value === 'string'
      ? field
      : undefined;
  if (!name) return undefined;
  const written = within(document, () => name.text('the path of a file'));
  return linked(document, key, resolveFrom(document.file, written));
}

/** The file under a key that must be there. */
export function neededLink(document: DataDocument, key: string): Link {
  const written = within(document, () => document.root.get(key).text('the path of a file'));
  return linked(document, key, resolveFrom(document.file, written));
}

export function linked(document: DataDocument, key: string, path: string): Link {
  const complain = (reason: string): InputError => {
    const problem = `Cannot read the ${key} ${path}: ${reason}. Give its path relative to this file.`;
    return errorAt(document.file, document.lineOf([key]), problem, [key]);
  };
  return { path, complain };
}

/** The path that a file means by what it has `written`, on whichever system it was written. */
export function resolveFrom(file: string, written: string): string {
  const paths = spellingsOf(written.replaceAll('\\', '/')).map((spelling) =>
    isAbsolute(spelling) ? spelling : join(folderOf(file), spelling),
  );
  return paths.find((path) => existsSync(path)) ?? paths[0];
}

/** As `resolveFrom`, but a path that leads nowhere may be from its author's machine, so the file is looked for beside. */
export function resolveOrBeside(file: string, written: string): string {
  const path = resolveFrom(file, written);
  const beside = resolveFrom(file, basename(path));
  return existsSync(path) || !existsSync(beside) ? path : beside;
}

/** `..` leaves a symbolic link by its target, which `join` cannot know. */
function folderOf(file: string): string {
  const folder = dirname(file);
  const realFolder = realpathSync(folder);
  return realFolder === resolve(folder) ? folder : realFolder;
}

export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}
