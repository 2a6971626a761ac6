// Works out the net effect of a job's steps on one folder. For example, two steps that rename `a` to a temporary name
// and then to `b` count as one rename from `a` to `b`.

import { basename, dirname, join } from 'node:path';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { RecordedStep, StepPath } from '../journal/steps.ts';
import { idAfter, isDiscardStep, isMoveStep } from '../journal/steps.ts';

export interface DepartedItem {
  name: string;
  id: string;
  /** The item's new path, if the item was moved to another folder. */
  destination?: string;
}

export interface ArrivedItem {
  name: string;
  id: string;
  /** The job created the item, as New Folder does. It is not a copy, and it did not come from somewhere else. */
  isCreated: boolean;
  /** The path that the item was copied or moved from. Undefined for a created item, or if the path is not known. */
  sourcePath?: string;
  /** The name that the item had in this folder. Set only if the item comes back, from the trash or by Undo. */
  formerName?: string;
  /** This job is a retry. The run before it brought the item into the folder, but could not save the order. */
  isFromEarlierAttempt: boolean;
}

export interface FolderSteps {
  departed: DepartedItem[];
  newNamesByOld: Map<string, string>;
  arrived: ArrivedItem[];
}

/** Returns where a step takes an item from, and where it puts the item. Paths inside the trash are left out. */
export function sidesOf(step: RecordedStep): { from?: StepPath; to?: StepPath } {
  if (step.type === 'move') return { from: step.from, to: step.to };
  if (step.type === 'add' || step.type === 'restore' || step.type === 'place') return { to: step.to };
  return step.type === 'write' ? {} : { from: step.from };
}

function formerNameOf(step: RecordedStep, name: string): string | undefined {
  if (step.reverses !== undefined) return name;
  return step.type === 'restore' ? step.formerName : undefined;
}

function arrivedItemOf(step: RecordedStep, name: string, id: string, isFromEarlierAttempt: boolean): ArrivedItem {
  // In the journal, `source` is absent for a created item, and `UNKNOWN_SOURCE` (null) for a copy of an unknown file.
  const source = isMoveStep(step) ? step.from.path : step.source;
  return {
    name,
    id,
    isCreated: source === undefined,
    sourcePath: source ?? undefined,
    formerName: formerNameOf(step, name),
    isFromEarlierAttempt,
  };
}

/** An item that the job has renamed in the folder, or has brought into the folder. */
type ItemOrigin = { kind: 'wasHere'; oldName: string } | { kind: 'arrived'; item: ArrivedItem };

/** Returns which items left `folder`, were renamed in it or arrived in it. pages.yaml itself is left out. */
export function netEffectOfSteps(
  folder: string,
  steps: RecordedStep[],
  ofEarlierAttempt: ReadonlySet<RecordedStep>,
): FolderSteps {
  const nameInFolder = (location: StepPath | undefined): string | undefined =>
    location && dirname(location.path) === folder ? basename(location.path) : undefined;
  const originsByName = new Map<string, ItemOrigin>();
  const departed: DepartedItem[] = [];
  for (const step of steps) {
    if (step.type === 'write') continue;
    const { from, to } = sidesOf(step);
    const oldName = nameInFolder(from);
    const newName = nameInFolder(to);
    let origin: ItemOrigin | undefined;
    if (oldName !== undefined) {
      origin = originsByName.get(oldName) ?? { kind: 'wasHere', oldName };
      originsByName.delete(oldName);
    }
    if (newName !== undefined) {
      const id = isDiscardStep(step) ? step.id : idAfter(step);
      origin ??= { kind: 'arrived', item: arrivedItemOf(step, newName, id, ofEarlierAttempt.has(step)) };
      originsByName.set(newName, origin);
    } else if (origin?.kind === 'wasHere') departed.push({ name: origin.oldName, id: step.id, destination: to?.path });
  }

  const effect: FolderSteps = {
    departed: departed.filter(({ name }) => name !== PAGES_FILE),
    newNamesByOld: new Map(),
    arrived: [],
  };
  // Items that arrive together with the pages.yaml of their old folder are in order already, so they are left out.
  const orderFile = originsByName.get(PAGES_FILE);
  const orderFileSource =
    orderFile?.kind === 'arrived' && !orderFile.item.formerName ? orderFile.item.sourcePath : undefined;
  for (const [name, origin] of originsByName) {
    if (name === PAGES_FILE) continue;
    if (origin.kind === 'arrived') {
      const cameWithOrderFile = orderFileSource && origin.item.sourcePath === join(dirname(orderFileSource), name);
      if (!cameWithOrderFile) effect.arrived.push({ ...origin.item, name });
    } else if (origin.oldName !== PAGES_FILE && origin.oldName !== name) effect.newNamesByOld.set(origin.oldName, name);
  }
  return effect;
}
