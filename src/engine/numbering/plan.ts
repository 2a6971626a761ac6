import { type Message, message } from '../../messages/message.ts';
import { faultOfName, looseForm } from '../names/validity.ts';
import { PAGES_FILE } from '../pages/model.ts';
import type { Companions, Named } from './companions.ts';

export interface Numbering {
  /** `{n}` is the position, padded so that names sort as text, and `{name}` the stem less any old number. */
  pattern: string;
  start: number;
  /** For each group of companions, how many characters of an old number to drop. */
  dropped?: number[];
}

export interface NewName<T> {
  item: T;
  name: string;
  /** Why it cannot have that name. */
  fault?: Message;
}

/** The new name of every member, changed or not. */
export function numbered<T extends Named>(
  groups: Companions<T>[],
  { pattern, start, dropped }: Numbering,
): NewName<T>[] {
  const width = Math.max(2, String(start + groups.length - 1).length);
  return groups.flatMap(({ stem, members }, at) => {
    const newStem = pattern.replace(/\{(n|name)\}/g, (_, part) =>
      part === 'n' ? String(start + at).padStart(width, '0') : stem.slice(dropped?.[at]),
    );
    return members.map(({ item, ending }) => ({ item, name: newStem + ending }));
  });
}

/** Those that change, with every clash marked. `others` are the names in the folder that stay. */
export function checkedRenames<T extends Named>(
  wanted: NewName<T>[],
  others: string[],
  system: { isWindows: boolean; ignoresCase: boolean },
): NewName<T>[] {
  const keyOf = (name: string): string => (system.ignoresCase ? looseForm(name) : name);
  const changes = wanted.filter(({ item, name }) => item.name !== name);
  const staying = wanted.filter(({ item, name }) => item.name === name).map(({ name }) => name);
  const taken = new Set(others.concat(staying).map(keyOf));
  const counts = new Map<string, number>();
  for (const { name } of changes) counts.set(keyOf(name), (counts.get(keyOf(name)) ?? 0) + 1);
  const faultOf = (name: string): Message | undefined => {
    if (name === PAGES_FILE) return message('name.reservedForOrder');
    if (taken.has(keyOf(name))) return message('system.nameExists');
    if (counts.get(keyOf(name)) !== 1) return message('name.usedTwice');
    return faultOfName(name, system.isWindows) ?? (name.startsWith('.') ? message('name.wouldHide') : undefined);
  };
  return changes.map((change) => ({ ...change, fault: faultOf(change.name) }));
}
