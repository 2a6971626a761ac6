// What a job's steps add up to, for those who must follow them.

import { dirname } from 'node:path';
import { ANY_FOLDER } from '../../disk/fs/identity.ts';
import { fromStartToEnd, type Move } from '../../shared/paths.ts';
import type { Header, Summary } from '../journal/journal.ts';
import { pathsOf, type Step } from '../journal/steps.ts';

const MAX_PATHS = 1000;

/** Each item's path before and after, leaving out the names that it had on the way. */
export function movesOf(steps: Step[]): Move[] {
  const origins = new Map<string, string>();
  for (const step of steps) {
    if (step.type !== 'move') continue;
    const origin = origins.get(step.from.path) ?? step.from.path;
    origins.delete(step.from.path);
    origins.set(step.to.path, origin);
  }
  return Array.from(origins, ([to, from]): Move => [from, to]).filter(([from, to]) => from !== to);
}

export const movedFoldersOf = (steps: Step[]): Move[] =>
  fromStartToEnd(movesOf(steps.filter((step) => step.type === 'move' && step.isFolder)));

/** Like `movedFoldersOf`, with the moves into and out of the trash. */
export const relocatedFoldersOf = (steps: Step[]): Move[] =>
  movedFoldersOf(
    steps.map((step) => (step.type === 'trash' || step.type === 'restore' ? { ...step, type: 'move' } : step)),
  );

/** Stands for the new path of a folder that was deleted permanently. */
export const DELETED = '<deleted>';

/** Only folders without an id of their own count. Any other is never mistaken for a later folder at its path. */
const deletedFoldersOf = (steps: Step[]): Move[] =>
  steps.flatMap((step): Move[] =>
    step.type === 'delete' && step.id === ANY_FOLDER ? [[step.from.path, DELETED]] : [],
  );

export function changedPathsOf(steps: Step[]): string[] {
  const paths = new Set<string>();
  for (const step of steps) for (const { path } of pathsOf(step)) paths.add(path);
  return [...paths];
}

export function summaryOf(header: Header, steps: Step[], bytes: number): Summary {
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
