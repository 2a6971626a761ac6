// Decides which items go into an export, and under which names.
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
import { type Message, message, sentences } from '../messages/message.ts';
import { type ExportFormat, type ExportItem, filesIn } from './format.ts';
import type { FormatName } from './format-names.ts';
import { formatFor } from './formats/index.ts';
import { checkPattern, DEFAULT_PATTERN, withNumberedNames } from './numbers.ts';
import { type ExportSource, isSubfolderOmission, SUBFOLDER_OMISSION } from './sources.ts';

/** The value of `to` that prints the export to the standard output. */
export const STDOUT_TARGET = '-';

export interface ExportChoice {
  as: FormatName;
  /** An absolute path, or `STDOUT_TARGET`. */
  to: string;
  flat?: boolean;
  pattern?: string;
}

/** An item that is left out of an export. */
export interface Omission {
  /** Relative to the exported folder, with `/` as the separator. */
  path: string;
  reason: Message;
}

export interface ExportPlan {
  /** The folder that is exported. */
  folder: string;
  format: ExportFormat;
  to: string;
  items: ExportItem[];
  /** Files that turn out to be unusable during the export are added to this list. */
  leftOut: Omission[];
}

interface PlanOptions {
  /** Selects the files to export. It gets a path relative to the exported folder. */
  only?(path: string): boolean;
  /** Checks that each file can be read, so that an unreadable file leaves no gap in the numbers. */
  checksFiles?: boolean;
}

/** The part of `path` below `folder`, with `/` as the separator. */
export const pathFrom = (folder: string, path: string): string =>
  path.slice(join(folder, sep).length).replaceAll(sep, '/');

/**
 * Rewrites the export's output path `to` so that it can be compared with the paths in `folder`, even if either is
 * reached through a symbolic link.
 */
function comparableTargetPath(to: string, folder: string): string {
  if (to === STDOUT_TARGET || !folderIdAt(dirname(to))) return to;
  const real = fs.existsSync(toBytes(to)) ? realPath(to) : join(realPath(dirname(to)), basename(to));
  return join(folder, relative(realPath(folder), real));
}

/** Gives the stats of a readable file, or the reason why it cannot be read. */
function checkFile(path: string): { stats?: BigIntStats; problem?: Message } {
  try {
    const stats = fs.statSync(toBytes(path), { bigint: true });
    fs.accessSync(toBytes(path), fs.constants.R_OK);
    return stats.isFile() ? { stats } : { problem: message('export.leftOut.notRegularFile') };
  } catch (error) {
    return { problem: causeOf(error) };
  }
}

/**
 * Whether the names must be valid on every drive. That is so for an archive, which can be unpacked anywhere, and for
 * copies on a drive such as FAT, which refuses some characters.
 */
function needsPortableNames(format: ExportFormat, to: string): boolean {
  const existingFolder = [to, dirname(to)].find(folderIdAt);
  return format.makes !== 'folder' || !existingFolder || !fileSystemOf(existingFolder).allowsAllNamesAndLinks;
}

/** Decides which items are exported, and under which names. It does not read the content of any file. */
export function planExport(
  folder: string,
  sources: ExportSource[],
  choice: ExportChoice,
  { only, checksFiles }: PlanOptions = {},
): ExportPlan {
  const { to, pattern = DEFAULT_PATTERN } = choice;
  const format = formatFor(choice);
  const isFlat = choice.flat || format.isFlat;
  if (format.isNumbered) checkPattern(pattern);
  const target = comparableTargetPath(to, folder);
  // Items inside the output folder are normally skipped. If the output folder contains the exported folder, that would
  // skip everything. Keep the items then, so that `inspectTarget` can refuse with a clear error.
  const targetContainsFolder = join(folder, sep).startsWith(join(target, sep));
  // The shell may redirect the standard output to a file that is one of the sources.
  const targetStats = to === STDOUT_TARGET ? fs.fstatSync(1, { bigint: true }) : lstatOf(to);
  const leftOut: Omission[] = [];

  function reasonToLeaveOut(path: string, siblings: ExportSource[]): Message | undefined {
    const reason = format.reasonToLeaveOut?.(path, { target: to, isChosen: only !== undefined });
    if (reason || !format.isNumbered || !isPlaylist(path)) return reason;
    // The copy of a playlist gets new names only for files in its own folder. Paths into other folders would break.
    const hasOtherFolders = siblings.some((other) => other.children || dirname(other.path) !== dirname(path));
    const isFlattened = isFlat && siblings !== sources;
    return hasOtherFolders || isFlattened ? message('export.leftOut.playlistWouldBreak') : undefined;
  }

  function isTargetFile({ ino, dev }: BigIntStats): boolean {
    return ino !== 0n && ino === targetStats?.ino && dev === targetStats.dev;
  }

  function fileItemOf({ path, omission }: ExportSource, siblings: ExportSource[]): ExportItem | undefined {
    const name = basename(path);
    if (!omission && only && !only(pathFrom(folder, path))) return undefined;
    const reason = omission ?? reasonToLeaveOut(path, siblings);
    const { stats, problem } = checksFiles && !reason ? checkFile(path) : { stats: undefined, problem: reason };
    if (problem) {
      leftOut.push({ path: pathFrom(folder, path), reason: problem });
      return undefined;
    }
    if (!stats || !isTargetFile(stats)) return { path, name, stats };
    if (to === STDOUT_TARGET || !lstatOf(path)?.isSymbolicLink()) return undefined;
    const cause = message('export.sourceLinksToTarget', { name });
    throw new OrderDirError('invalid', sentences(message('export.failed', { path: to }), cause));
  }

  function itemOf(source: ExportSource, siblings: ExportSource[]): ExportItem | undefined {
    const { path, children } = source;
    const name = basename(path);
    // Do not export the export's own output. Search results can include items inside the output folder without that
    // folder itself, so test each path.
    const isInTarget = path === target || path.startsWith(target + sep);
    if (isSystemFile(name) || isOrderFile(name) || (isInTarget && !targetContainsFolder)) return undefined;
    if (!children) return fileItemOf(source, siblings);
    const childItems = itemsOf(children);
    const keepsEmptyFolder = format.isNumbered && !only && children.length === 0;
    return childItems.length > 0 || keepsEmptyFolder ? { path, name, children: childItems } : undefined;
  }

  function itemsOf(siblings: ExportSource[]): ExportItem[] {
    return siblings.flatMap((source) => itemOf(source, siblings) ?? []);
  }

  const tree = itemsOf(sources);
  const items = isFlat ? filesIn(tree) : tree;
  if (!format.isNumbered) return { folder, format, to, items, leftOut };
  const naming = { pattern, isPortable: needsPortableNames(format, to), companionsShareNumber: !format.isFlat };
  return { folder, format, to, items: withNumberedNames(items, naming), leftOut };
}

/** The error for an export that has no usable file. It names the first item that was left out. */
export function nothingToExportError({ leftOut }: ExportPlan): OrderDirError {
  const first = leftOut.find(({ reason }) => !isSubfolderOmission(reason));
  const text = sentences(
    message('export.nothing'),
    first && message('export.itemLeftOut', { path: first.path, reason: first.reason }),
    first && leftOut.length > 1 ? message('export.moreLeftOut', { count: leftOut.length - 1 }) : undefined,
    leftOut.some(({ reason }) => isSubfolderOmission(reason)) ? SUBFOLDER_OMISSION : undefined,
  );
  return new OrderDirError('invalid', text);
}
