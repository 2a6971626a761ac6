// Converts journals of version 1, which earlier releases wrote. These journals do not hold the job's request, so an
// interrupted job of version 1 cannot be resumed.

import { dirname } from 'node:path';
import { untranslated } from '../../messages/message.ts';
import type { JobHeader } from './journal.ts';
import { type RecordedStep, UNKNOWN_SOURCE } from './steps.ts';

/**
 * Version 1 does not store a job's kind, so it is read from the start of the label. Only these kinds need special
 * handling.
 */
const KINDS_BY_LABEL = { 'copy of ': 'copy', 'move of ': 'move', 'renaming of ': 'rename', 'export to ': 'export' };

/**
 * A header or a summary of version 1. Its label is English, such as `copy of “a.txt”` or `unfinished move of 3 items`.
 */
export interface Version1Header {
  label: string;
  lasting?: JobHeader['rootFolders'];
}

export function headerFromVersion1<H extends JobHeader>({ label, lasting, ...unchanged }: Version1Header): H {
  const action = label.replace(/^unfinished /, '');
  const [, kind] = Object.entries(KINDS_BY_LABEL).find(([start]) => action.startsWith(start)) ?? [];
  return {
    ...(unchanged as H),
    kind,
    label: untranslated(action.charAt(0).toUpperCase() + action.slice(1)),
    rootFolders: lasting,
    isUnfinished: action !== label,
  };
}

/** Adds the tags `source` and `prepares`, which version 1 did not store, to a step. */
export function migrateVersion1Step(step: RecordedStep, { kind, reverses }: JobHeader): void {
  // A recovery appends steps of the current version to an old journal. Those steps need no change.
  if (step.reverses !== undefined || step.type === 'write' || step.type === 'place') return;
  const isCopy = kind === 'copy' || kind === 'export';
  if (isCopy && (step.type === 'add' || (step.type === 'restore' && reverses?.direction === 'redo')))
    step.source = UNKNOWN_SOURCE;
  if (reverses || kind === undefined || kind === 'rename') return;
  const removesReplacedItem = (step.type === 'trash' && !step.wasEmptied) || step.type === 'discard';
  const isRename = step.type === 'move' && dirname(step.from.path) === dirname(step.to.path);
  if (removesReplacedItem || isRename) step.prepares = true;
}
