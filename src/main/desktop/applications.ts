// The applications of a Linux desktop, from their `.desktop` files.

import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import mime from 'mime';
import { fileAddressOf } from '../../disk/fs/file-address.ts';
import { fs } from '../../disk/fs/fs.ts';
import { folderIdAt } from '../../disk/fs/identity.ts';
import { kindOf } from '../../engine/kinds.ts';
import { fallBackTo } from '../../engine/log.ts';
import { decodeText } from '../../engine/text.ts';
import type { Application } from '../../shared/contract.ts';
import { installed } from './launch.ts';

interface Entry {
  name: string;
  words: string[];
  types: string[];
  /** One that is in no menu is offered only for its own types. */
  isListed: boolean;
}

const ESCAPES: Record<string, string> = { s: ' ', n: '\n', t: '\t', r: '\r' };
const TAKES_FILES = /%[fFuU]/;

/** Undefined unless it opens files in a window of its own. */
export function parseEntry(text: string): Entry | undefined {
  const [, group = ''] = /^\[Desktop Entry\][ \t\r]*$(.*?)(?=^\[|(?!.))/ms.exec(text) ?? [];
  const value = (key: string): string =>
    (new RegExp(`^${key} *= *(.*?)[ \\t\\r]*$`, 'm').exec(group)?.[1] ?? '').replace(
      /\\([sntr\\])/g,
      (_, sign) => ESCAPES[sign] ?? sign,
    );
  const words = Array.from(value('Exec').matchAll(/(?:"(?:\\.|[^"\\])*"|[^\s"])+/g), ([word]) =>
    word.replace(/"((?:\\.|[^"\\])*)"/g, (_, inner: string) => inner.replace(/\\(.)/g, '$1')),
  );
  const types = value('MimeType').split(';').filter(Boolean);
  const isOffered = value('Hidden') !== 'true' && value('Terminal') !== 'true';
  // Inside a quoted word, such as a shell's script, a file's name could be taken for a command.
  if (words.some((word) => /\s/.test(word) && TAKES_FILES.test(word))) return undefined;
  return isOffered && value('Name') && words.some((word) => TAKES_FILES.test(word))
    ? { name: value('Name'), words, types, isListed: value('NoDisplay') !== 'true' }
    : undefined;
}

/** One command for all the files, or one for each if it takes no more. */
export function commandsOf({ name, words }: Entry, paths: string[]): string[][] {
  const commandFor = (files: string[]): string[] =>
    words.flatMap((word) => {
      if (/^%[fF]$/.test(word)) return files;
      if (/^%[uU]$/.test(word)) return files.map(fileAddressOf);
      if (/^%[ikdDnNvm]$/.test(word)) return [];
      return word.replace(/%(.)/g, (_, code) =>
        /[fu]/i.test(code) ? files[0] : code === 'c' ? name : code === '%' ? code : '',
      );
    });
  return words.some((word) => /^%[FU]$/.test(word)) ? [commandFor(paths)] : paths.map((path) => commandFor([path]));
}

/** By id. The user's own file hides the system's of the same id. */
export async function readEntries(): Promise<Map<string, Entry | undefined>> {
  const { XDG_DATA_HOME, XDG_DATA_DIRS } = process.env;
  const folders = [
    XDG_DATA_HOME || join(homedir(), '.local/share'),
    ...(XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':'),
  ];
  const entries = new Map<string, Entry | undefined>();
  for (const folder of folders.map((each) => join(each, 'applications')))
    for (const path of await fs.promises
      .readdir(folder, { recursive: true })
      .catch(fallBackTo([], 'Listing applications'))) {
      const id = path.replaceAll('/', '-');
      if (!id.endsWith('.desktop') || entries.has(id)) continue;
      const entry = parseEntry(
        await fs.promises
          .readFile(join(folder, path))
          .then(decodeText)
          .catch(fallBackTo('', 'Reading a .desktop file')),
      );
      entries.set(id, entry && installed(entry.words[0]) ? entry : undefined);
    }
  return entries;
}

/** Desktops have older names for some types, such as `audio/x-flac`. */
const plainType = (type: string): string => type.replace('/x-', '/');

export async function applicationsFor(path: string): Promise<Application[]> {
  const isText = ['text', 'code', 'data'].includes(kindOf(basename(path), false));
  const own = folderIdAt(path) ? ['inode/directory'] : [mime.getType(path) ?? '', ...(isText ? ['text/plain'] : [])];
  const wanted = own.flatMap((type) => [plainType(type), type.replace(/\/.*/, '/*')]);
  return [...(await readEntries())]
    .flatMap(([id, entry]) => {
      const isSuited = entry?.types.some((type) => wanted.includes(plainType(type))) ?? false;
      return entry && (isSuited || entry.isListed) ? { id, name: entry.name, isSuited } : [];
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}
