// What a job's steps add up to in one folder.

import { basename, dirname, join } from 'node:path';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Location, Recorded } from '../journal/steps.ts';

export interface Departed {
  name: string;
  id: string;
  /** Its new path, if it was moved to another folder. */
  destination?: string;
}

export interface Arrived {
  name: string;
  id: string;
  /** The item that was copied or moved here. Null if that is not known, and undefined for a new item. */
  source?: string | null;
  /** Set for an item that comes back, from the trash or by Undo. */
  formerName?: string;
  /** An earlier try of the job brought it, and could not save the order. */
  isFromEarlierTry: boolean;
}

export interface FolderSteps {
  departed: Departed[];
  /** From old names to new ones. */
  renamed: Map<string, string>;
  arrived: Arrived[];
}

/** Where a step takes an item from, and where it puts it. The trash counts as neither. */
export function sidesOf(step: Recorded): { from?: Location; to?: Location } {
  if (step.type === 'move') return { from: step.from, to: step.to };
  if (step.type === 'add' || step.type === 'restore' || step.type === 'place') return { to: step.to };
  return step.type === 'write' ? {} : { from: step.from };
}

function arrivalOf(step: Recorded, name: string, id: string, isFromEarlierTry: boolean): Arrived {
  const formerName = step.reverses === undefined ? (step.type === 'restore' ? step.formerName : undefined) : name;
  return { name, id, formerName, isFromEarlierTry, source: 'from' in step ? step.from.path : step.source };
}

export function sumOfSteps(folder: string, steps: Recorded[], ofEarlierTry: ReadonlySet<Recorded>): FolderSteps {
  const nameIn = (location: Location | undefined): string | undefined =>
    location && dirname(location.path) === folder ? basename(location.path) : undefined;
  // By an item's present name: the name that it had before the job, or how it arrived.
  const origins = new Map<string, string | Arrived>();
  const departed: Departed[] = [];
  for (const step of steps) {
    if (step.type === 'write') continue;
    const { from, to } = sidesOf(step);
    const oldName = nameIn(from);
    const newName = nameIn(to);
    const origin = oldName === undefined ? undefined : (origins.get(oldName) ?? oldName);
    if (oldName !== undefined) origins.delete(oldName);
    if (newName !== undefined) {
      const id = ('copy' in step ? step.copy : undefined) ?? step.id;
      origins.set(newName, origin ?? arrivalOf(step, newName, id, ofEarlierTry.has(step)));
    } else if (typeof origin === 'string') departed.push({ name: origin, id: step.id, destination: to?.path });
  }
  const sum: FolderSteps = {
    departed: departed.filter(({ name }) => name !== PAGES_FILE),
    renamed: new Map(),
    arrived: [],
  };
  // Items that arrive together with their own pages.yaml are in order already.
  const orderFile = origins.get(PAGES_FILE);
  const orderSource = typeof orderFile === 'object' && !orderFile.formerName ? orderFile.source : undefined;
  for (const [name, origin] of origins) {
    if (name === PAGES_FILE || origin === PAGES_FILE) continue;
    if (orderSource && typeof origin === 'object' && origin.source === join(dirname(orderSource), name)) continue;
    if (typeof origin !== 'string') sum.arrived.push({ ...origin, name });
    else if (origin !== name) sum.renamed.set(origin, name);
  }
  return sum;
}
