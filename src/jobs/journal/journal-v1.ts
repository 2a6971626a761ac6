// Converts job journals in format version 1, which older releases of the app wrote. These journals do not hold what the
// user asked for, so an interrupted job in that format cannot be resumed.

import { dirname } from 'node:path';
import { untranslated } from '../../messages/message.ts';
import type { JobHeader } from './journal.ts';
import { type RecordedStep, UNKNOWN_SOURCE } from './steps.ts';

/**
 * Journal format 1 does not store a job's kind, so the kind is read from the start of the job's label. Only these kinds
 * need special handling.
 */
const KINDS_BY_LABEL = { 'copy of ': 'copy', 'move of ': 'move', 'renaming of ': 'rename', 'export to ': 'export' };

/** A job's header or summary in journal format 1. Its label is English, such as `copy of “a.txt”`. */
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

/** Adds the fields `source` and `prepares` (see `StepTags`), which journal format 1 did not store, to a step. */
export function migrateVersion1Step(step: RecordedStep, { kind, reverses }: JobHeader): void {
  // Crash recovery appends steps in the current format to an old journal. Those steps need no change.
  if (step.reverses !== undefined || step.type === 'write' || step.type === 'place') return;
  const isCopy = kind === 'copy' || kind === 'export';
  if (isCopy && (step.type === 'add' || (step.type === 'restore' && reverses?.direction === 'redo')))
    step.source = UNKNOWN_SOURCE;
  if (reverses || kind === undefined || kind === 'rename') return;
  const removesReplacedItem = (step.type === 'trash' && !step.wasEmptied) || step.type === 'discard';
  const isRename = step.type === 'move' && dirname(step.from.path) === dirname(step.to.path);
  if (removesReplacedItem || isRename) step.prepares = true;
}
