// Reading the journals that earlier releases wrote. They have no request, so an interrupted job cannot be resumed.

import { dirname } from 'node:path';
import { untranslated } from '../../messages/message.ts';
import type { Header } from './journal.ts';
import type { Recorded } from './steps.ts';

/** Version 1 has the kind only in the label. These are the kinds for which it matters. */
const KINDS_BY_LABEL = { 'copy of ': 'copy', 'move of ': 'move', 'renaming of ': 'rename', 'export to ': 'export' };

/** A header or a summary of version 1. Its label is English, such as `copy of “a.txt”` or `unfinished move of 3 items`. */
export interface Version1Header {
  label: string;
  lasting?: Header['rootFolders'];
}

export function headerFromVersion1<H extends Header>({ label, lasting, ...unchanged }: Version1Header): H {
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

export function migrateVersion1Step(step: Recorded, { kind, reverses }: Header): void {
  // Recovery appends steps of the present version.
  if (step.reverses !== undefined || step.type === 'write' || step.type === 'place') return;
  const isCopy = kind === 'copy' || kind === 'export';
  if (isCopy && (step.type === 'add' || (step.type === 'restore' && reverses?.direction === 'redo')))
    step.source = null;
  if (reverses || kind === undefined || kind === 'rename') return;
  const makesWay = (step.type === 'trash' && !step.wasEmptied) || step.type === 'discard';
  const isRename = step.type === 'move' && dirname(step.from.path) === dirname(step.to.path);
  if (makesWay || isRename) step.prepares = true;
}
