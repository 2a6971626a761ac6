// Finds the applications for "Open With" on Linux, by reading their `.desktop` files.

import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import mime from 'mime';
import { toFileUrl } from '../../disk/fs/file-url.ts';
import { fs } from '../../disk/fs/fs.ts';
import { folderIdAt } from '../../disk/fs/identity.ts';
import { kindOf } from '../../engine/kinds.ts';
import { fallBackTo } from '../../engine/log.ts';
import { decodeText } from '../../engine/text.ts';
import type { Application } from '../../shared/contract.ts';
import { findProgram } from './launch.ts';

interface DesktopEntry {
  name: string;
  /** The program and its arguments. These include placeholders ("field codes"), such as `%F` for the files. */
  command: string[];
  mimeTypes: string[];
  /** False for `NoDisplay=true`. Such an application is offered only for files of its own MIME types. */
  isInMenus: boolean;
}

const ESCAPES: Record<string, string> = { s: ' ', n: '\n', t: '\t', r: '\r' };
/** The field codes that stand for one file (`%f`), all files (`%F`), one URL (`%u`) or all URLs (`%U`). */
const FILE_CODE = /%[fFuU]/;

/** Splits an `Exec` line at spaces that are outside double quotes, and removes the quotes. */
function splitCommand(line: string): string[] {
  return Array.from(line.matchAll(/(?:"(?:\\.|[^"\\])*"|[^\s"])+/g), ([word]) =>
    word.replace(/"((?:\\.|[^"\\])*)"/g, (_, quoted: string) => quoted.replace(/\\(.)/g, '$1')),
  );
}

/** Parses a `.desktop` file. Returns undefined if the application is hidden, needs a terminal or cannot open files. */
function parseDesktopEntry(text: string): DesktopEntry | undefined {
  const [, section = ''] = /^\[Desktop Entry\][ \t\r]*$(.*?)(?=^\[|(?!.))/ms.exec(text) ?? [];
  const value = (key: string): string => {
    const escaped = new RegExp(`^${key} *= *(.*?)[ \\t\\r]*$`, 'm').exec(section)?.[1] ?? '';
    return escaped.replace(/\\([sntr\\])/g, (_, character) => ESCAPES[character] ?? character);
  };
  const name = value('Name');
  if (!name || value('Hidden') === 'true' || value('Terminal') === 'true') return undefined;
  const command = splitCommand(value('Exec'));
  const fileArguments = command.filter((word) => FILE_CODE.test(word));
  if (fileArguments.length === 0) return undefined;
  // Refuse a command such as `sh -c "viewer %f"`. The shell could run part of a file's name as a command.
  if (fileArguments.some((word) => /\s/.test(word))) return undefined;
  const mimeTypes = value('MimeType').split(';').filter(Boolean);
  return { name, command, mimeTypes, isInMenus: value('NoDisplay') !== 'true' };
}

/** Replaces placeholders such as `%F` in one word of a command. The word can become several arguments, or none. */
function expandFieldCodes(word: string, applicationName: string, files: string[]): string[] {
  if (/^%[fF]$/.test(word)) return files;
  if (/^%[uU]$/.test(word)) return files.map(toFileUrl);
  if (/^%[ikdDnNvm]$/.test(word)) return [];
  const expanded = word.replace(/%(.)/g, (_, code) => {
    if (/[fu]/i.test(code)) return files[0];
    if (code === 'c') return applicationName;
    return code === '%' ? '%' : '';
  });
  return [expanded];
}

/** Returns one command that opens all the files, or one command per file if the application accepts only one. */
export function commandsOf({ name, command }: DesktopEntry, paths: string[]): string[][] {
  const commandFor = (files: string[]): string[] => command.flatMap((word) => expandFieldCodes(word, name, files));
  const acceptsManyFiles = command.some((word) => /^%[FU]$/.test(word));
  return acceptsManyFiles ? [commandFor(paths)] : paths.map((path) => commandFor([path]));
}

async function readDesktopEntry(path: string): Promise<DesktopEntry | undefined> {
  const text = await fs.promises.readFile(path).then(decodeText).catch(fallBackTo('', 'Reading a .desktop file'));
  const entry = parseDesktopEntry(text);
  return entry && findProgram(entry.command[0]) ? entry : undefined;
}

/**
 * Returns the applications by id, such as `vlc.desktop`. A file in the user's folder overrides a system file with the
 * same id. The value is undefined for an application that cannot be offered.
 */
export async function readDesktopEntries(): Promise<Map<string, DesktopEntry | undefined>> {
  const { XDG_DATA_HOME, XDG_DATA_DIRS } = process.env;
  const dataFolders = [
    XDG_DATA_HOME || join(homedir(), '.local/share'),
    ...(XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':'),
  ];
  const entries = new Map<string, DesktopEntry | undefined>();
  for (const dataFolder of dataFolders) {
    const folder = join(dataFolder, 'applications');
    const paths = await fs.promises.readdir(folder, { recursive: true }).catch(fallBackTo([], 'Listing applications'));
    for (const path of paths) {
      const id = path.replaceAll('/', '-');
      if (id.endsWith('.desktop') && !entries.has(id)) entries.set(id, await readDesktopEntry(join(folder, path)));
    }
  }
  return entries;
}

/** Makes an old MIME type name equal to the current one: `audio/x-flac` becomes `audio/flac`. */
const normalizeMimeType = (type: string): string => type.replace('/x-', '/');

function mimeTypesOf(path: string): string[] {
  if (folderIdAt(path)) return ['inode/directory'];
  const type = mime.getType(path);
  const types = type ? [type] : [];
  const isText = ['text', 'code', 'data'].includes(kindOf(basename(path), false));
  return isText ? [...types, 'text/plain'] : types;
}

/** Lists the applications to offer for an item, by name. `supportsFileType` marks those that declare the item's MIME type. */
export async function applicationsFor(path: string): Promise<Application[]> {
  const matchingTypes = mimeTypesOf(path).flatMap((type) => [normalizeMimeType(type), type.replace(/\/.*/, '/*')]);
  const applications: Application[] = [];
  for (const [id, entry] of await readDesktopEntries()) {
    if (!entry) continue;
    const supportsFileType = entry.mimeTypes.some((type) => matchingTypes.includes(normalizeMimeType(type)));
    if (supportsFileType || entry.isInMenus) applications.push({ id, name: entry.name, supportsFileType });
  }
  return applications.sort((a, b) => a.name.localeCompare(b.name));
}
