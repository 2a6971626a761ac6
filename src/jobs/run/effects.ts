// Sums up a job's steps: which paths changed, and which items moved.

import { dirname } from 'node:path';
import { UNKNOWN_FOLDER_ID } from '../../disk/fs/identity.ts';
import { combineMoves, type Move } from '../../shared/paths.ts';
import type { JobHeader, JobSummary } from '../journal/journal.ts';
import { idAfter, isDiscardStep, pathsOf, type Step } from '../journal/steps.ts';

/** If a job changed more paths than this, its summary lists only their folders. */
const MAX_PATHS = 1000;

/** Joins the successive moves of each item into one move from its first path to its last. */
function withoutTemporaryPaths(moves: Move[]): Move[] {
  const origins = new Map<string, string>();
  for (const [from, to] of moves) {
    const origin = origins.get(from) ?? from;
    origins.delete(from);
    origins.set(to, origin);
  }
  return Array.from(origins, ([to, from]): Move => [from, to]).filter(([from, to]) => from !== to);
}

/** The first and last path of each moved item. Temporary names in between are left out. */
export const movesOf = (steps: Step[]): Move[] =>
  withoutTemporaryPaths(
    steps.flatMap((step): Move[] => (step.type === 'move' ? [[step.from.path, step.to.path]] : [])),
  );

export const movedFoldersOf = (steps: Step[]): Move[] =>
  combineMoves(movesOf(steps.filter((step) => step.type === 'move' && step.isFolder)));

/** Like `movedFoldersOf`, but also includes folders that were moved into or out of the trash. */
export const relocatedFoldersOf = (steps: Step[]): Move[] =>
  movedFoldersOf(
    steps.map((step) => (step.type === 'trash' || step.type === 'restore' ? { ...step, type: 'move' } : step)),
  );

/** Starts the made-up path of an item that was deleted permanently or, in `relocatedItemsOf`, trashed. */
export const DELETED = '<deleted>';

/**
 * The deleted folders on drives that have no folder ids, such as FAT. Undo needs this list so that it does not mistake
 * a new folder at the same path for the deleted one. On other drives, the id shows the difference.
 */
const deletedFoldersOf = (steps: Step[]): Move[] =>
  steps.flatMap((step): Move[] =>
    step.type === 'delete' && step.id === UNKNOWN_FOLDER_ID ? [[step.from.path, DELETED]] : [],
  );

/**
 * The first and last path of every item that the steps moved, trashed, restored or deleted. A trashed item gets a
 * made-up path that starts with `DELETED` and contains its id, because the trash uses its real paths again.
 */
export function relocatedItemsOf(steps: Step[]): Move[] {
  const moves = steps.flatMap((step): Move[] => {
    if (isDiscardStep(step)) return [[step.from.path, `${DELETED}${step.id}${step.from.path}`]];
    if (step.type === 'trash') return [[step.from.path, `${DELETED}${idAfter(step)}${step.to.path}`]];
    if (step.type === 'restore') return [[`${DELETED}${step.id}${step.from.path}`, step.to.path]];
    return step.type === 'move' ? [[step.from.path, step.to.path]] : [];
  });
  return combineMoves(withoutTemporaryPaths(moves));
}

export function changedPathsOf(steps: Step[]): string[] {
  const paths = new Set<string>();
  for (const step of steps) for (const { path } of pathsOf(step)) paths.add(path);
  return [...paths];
}

export function summaryOf(header: JobHeader, steps: Step[], bytes: number): JobSummary {
  const folders = new Map<string, string>();
  for (const step of steps) for (const { path, folder } of pathsOf(step)) folders.set(dirname(path), folder);
  const paths = changedPathsOf(steps.filter(({ type }) => type !== 'write'));
  return {
    ...header,
    endedAt: Date.now(),
    changed: Array.from(folders, ([path, id]) => ({ path, id })),
    paths: paths.length > MAX_PATHS ? [...folders.keys()] : paths,
    movedFolders: movedFoldersOf(steps),
    relocatedFolders: [...deletedFoldersOf(steps), ...relocatedFoldersOf(steps)],
    isFinal: steps.length > 0 && steps.every(({ type }) => type === 'delete'),
    bytes,
  };
}
