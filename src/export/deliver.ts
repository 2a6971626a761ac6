// Putting a result in its place without the window's journal.
import { randomBytes } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { removeCopy } from '../disk/copy.ts';
import { fs, PLATFORM, realPath, toBytes } from '../disk/fs.ts';
import { freePath, isWithin, partName } from '../disk/names.ts';
import { renameWithoutReplacing } from '../disk/rename.ts';
import { placeInTrash, removeNote, writeNote } from '../disk/trash.ts';
import type { WalkOptions } from '../disk/walk.ts';
import { OrderDirError } from '../engine/errors.ts';
import type { Plan } from './plan.ts';
import { inspectTarget } from './target.ts';
import { failureOf, type Watcher, writeExport } from './write.ts';

const COMPARED_UP_TO = 2 ** 24;

function isSameFile(...paths: string[]): boolean {
  if (paths.some((path) => fs.statSync(toBytes(path)).size > COMPARED_UP_TO)) return false;
  const [a, b] = paths.map((path) => fs.readFileSync(toBytes(path)));
  return a.equals(b);
}

/** Moves an item out of the way, and gives the function that brings it back. It may be more than an earlier export. */
function displace(path: string, warn: WalkOptions['warn']): () => void {
  try {
    const place = PLATFORM.hasOpenTrash ? placeInTrash(path) : undefined;
    if (!place) throw new Error('No trash is within reach.');
    const { file, note } = place;
    writeNote(note);
    const move = (from: string, to: string): void => {
      try {
        renameWithoutReplacing(from, to);
      } finally {
        removeNote(note, file);
      }
    };
    move(path, file);
    return () => move(file, path);
  } catch {
    const aside = freePath(dirname(path), `Replaced ${basename(path)}`, false);
    renameWithoutReplacing(path, aside);
    warn(`${path} could not go to the trash, and is now “${basename(aside)}”`);
    return () => renameWithoutReplacing(aside, path);
  }
}

const NAMES_SHOWN = 5;

function namesOf(paths: string[]): string {
  const more = paths.length > NAMES_SHOWN ? ` and ${paths.length - NAMES_SHOWN} more` : '';
  return (
    paths
      .slice(0, NAMES_SHOWN)
      .map((path) => `“${basename(path)}”`)
      .join(', ') + more
  );
}

export async function deliver(
  plan: Plan,
  force: boolean | undefined,
  watcher: Watcher,
  warn: WalkOptions['warn'],
): Promise<number> {
  const { to, folder } = plan;
  const { isFolder, isTaken, replaced } = inspectTarget(plan);
  if (isTaken && !force)
    throw new OrderDirError(
      'conflict',
      isFolder
        ? `${to} is not empty; force puts the copies there${replaced.length > 0 ? `, in place of ${namesOf(replaced)}` : ''}`
        : `${to} already exists; force replaces it`,
    );
  const part = join(dirname(to), partName(randomBytes(6).toString('hex')));
  const returns: (() => void)[] = [];
  try {
    if (isFolder) for (const path of replaced) returns.push(displace(path, warn));
    const count = await writeExport(plan, isFolder ? to : part, watcher);
    if (isFolder && replaced.length > 0) warn(`replaced in ${to}: ${namesOf(replaced)}`);
    if (isFolder) return count;
    // Among the sources, the file may be one of them and not an earlier export.
    if (isTaken && isWithin(to, realPath(folder)) && !isSameFile(to, part)) returns.push(displace(to, warn));
    if (isTaken && returns.length === 0) fs.renameSync(toBytes(part), toBytes(to));
    else renameWithoutReplacing(part, to);
    return count;
  } catch (error) {
    if (!isFolder) removeCopy(part);
    for (const bringBack of returns.reverse()) bringBack();
    throw failureOf(error, to, isFolder && replaced.length > 0);
  }
}
