import type { BigIntStats } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileSystemOf } from '../disk/drives/file-systems.ts';
import { causeOf } from '../disk/fs/errors.ts';
import { fs, realPath, toBytes } from '../disk/fs/fs.ts';
import { folderIdAt, lstatOf } from '../disk/fs/identity.ts';
import { OrderDirError } from '../engine/errors.ts';
import { isSystemFile } from '../engine/numbering/companions.ts';
import { isOrderFile } from '../engine/pages/model.ts';
import { isPlaylist } from '../engine/playlists.ts';
import { toEnglish } from '../messages/format.ts';
import { type Format, filesIn, type Item } from './format.ts';
import type { FormatName } from './format-names.ts';
import { formatFor } from './formats/index.ts';
import { checkPattern, USUAL_PATTERN, withNumbers } from './numbers.ts';
import { NOT_ENTERED, type Source } from './sources.ts';

/** The target that stands for the standard output. */
export const PRINTED = '-';

export interface ExportChoice {
  as: FormatName;
  /** An absolute path, or `PRINTED`. */
  to: string;
  flat?: boolean;
  pattern?: string;
}

export interface LeftOut {
  /** From the exported folder, with `/` between its parts. */
  path: string;
  reason: string;
}

export interface Plan {
  folder: string;
  format: Format;
  to: string;
  pattern: string;
  items: Item[];
  leftOut: LeftOut[];
}

interface Options {
  /** Takes a file's path from the folder. */
  only?(path: string): boolean;
  /** Whether each file is looked at, so that one which cannot be read takes no number. */
  checksFiles?: boolean;
}

export const pathFrom = (folder: string, path: string): string =>
  path.slice(join(folder, sep).length).replaceAll(sep, '/');

/** The target's path as the sources would spell it, whatever links lead to either. */
function asSourcePath(to: string, folder: string): string {
  if (to === PRINTED || !folderIdAt(dirname(to))) return to;
  const real = fs.existsSync(toBytes(to)) ? realPath(to) : join(realPath(dirname(to)), basename(to));
  return join(folder, relative(realPath(folder), real));
}

function statsOrFault(path: string): BigIntStats | string {
  try {
    const stats = fs.statSync(toBytes(path), { bigint: true });
    fs.accessSync(toBytes(path), fs.constants.R_OK);
    return stats.isFile() ? stats : 'it is not a regular file';
  } catch (error) {
    return toEnglish(causeOf(error));
  }
}

/** Settles what goes into an export and under which names. It reads no file. */
export function planExport(
  folder: string,
  sources: Source[],
  choice: ExportChoice,
  { only, checksFiles }: Options = {},
): Plan {
  const { to, pattern = USUAL_PATTERN } = choice;
  const format = formatFor(choice);
  const isFlat = choice.flat || format.isFlat;
  if (format.isNumbered) checkPattern(pattern);
  const target = asSourcePath(to, folder);
  // Such a target is refused later, with its own message.
  const holdsFolder = join(folder, sep).startsWith(join(target, sep));
  // The shell may send the standard output to a file among the sources.
  const targetStats = to === PRINTED ? fs.fstatSync(1, { bigint: true }) : lstatOf(to);
  const leftOut: LeftOut[] = [];

  function refusalOf(path: string, siblings: Source[]): string | undefined {
    const refusal = format.refusal?.(path, { target: to, isChosen: only !== undefined });
    if (refusal || !format.isNumbered || !isPlaylist(path)) return refusal;
    const isMixed = siblings.some((other) => other.children || dirname(other.path) !== dirname(path));
    return isMixed || (isFlat && siblings !== sources) ? 'a playlist would not find the numbered files' : undefined;
  }

  function itemOf({ path, children, omission }: Source, siblings: Source[]): Item | undefined {
    const name = basename(path);
    // A search can find items inside the target without the target itself.
    const isInTarget = path === target || path.startsWith(target + sep);
    if (isSystemFile(name) || isOrderFile(name) || (isInTarget && !holdsFolder)) return undefined;
    if (children) {
      const inner = itemsOf(children);
      const keepsEmpty = format.isNumbered && !only && children.length === 0;
      return inner.length > 0 || keepsEmpty ? { path, name, children: inner } : undefined;
    }
    if (!omission && only && !only(pathFrom(folder, path))) return undefined;
    const stats = omission ?? refusalOf(path, siblings) ?? (checksFiles ? statsOrFault(path) : undefined);
    if (
      typeof stats === 'object' &&
      targetStats?.ino &&
      stats.ino === targetStats.ino &&
      stats.dev === targetStats.dev
    ) {
      if (to === PRINTED || !lstatOf(path)?.isSymbolicLink()) return undefined;
      throw new OrderDirError('invalid', `Cannot export to ${to}: the source “${name}” is a link to it`);
    }
    if (typeof stats !== 'string') return { path, name, stats };
    leftOut.push({ path: pathFrom(folder, path), reason: stats });
    return undefined;
  }

  const itemsOf = (level: Source[]): Item[] => level.flatMap((source) => itemOf(source, level) ?? []);
  const tree = itemsOf(sources);
  const items = isFlat ? filesIn(tree) : tree;
  if (!format.isNumbered) return { folder, format, to, pattern, items, leftOut };
  const drive = [to, dirname(to)].find(folderIdAt);
  const isPortable = format.makes !== 'folder' || !drive || !fileSystemOf(drive).takesAnything;
  return {
    folder,
    format,
    to,
    pattern,
    leftOut,
    items: withNumbers(items, { pattern, isPortable, sharesNumbers: !format.isFlat }),
  };
}

/** For a plan without a file, or of which none could be used. */
export function nothingToExport({ leftOut }: Plan): OrderDirError {
  const [first] = leftOut.filter(({ reason }) => reason !== NOT_ENTERED);
  const more = leftOut.length > 1 ? `, and ${(leftOut.length - 1).toLocaleString('en')} more` : '';
  const hint = leftOut.some(({ reason }) => reason === NOT_ENTERED) ? `; ${NOT_ENTERED}` : '';
  const why = first ? `. Left out: “${first.path}” (${first.reason})${more}${hint}` : hint;
  return new OrderDirError('invalid', `There is nothing to export${why}`);
}
