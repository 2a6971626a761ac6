import { type Message, message } from '../../messages/message.ts';
import { caseInsensitiveKey, nameErrorOf } from '../names/validity.ts';
import { PAGES_FILE } from '../pages/model.ts';
import type { Companions, NamedItem } from './companions.ts';

export interface Numbering {
  /**
   * A template for the new names, such as `{n}_{name}`. `{n}` is the position, with leading zeros so that the names
   * sort as text. `{name}` is the old name without its extension and its old number.
   */
  pattern: string;
  start: number;
  /** For each group of files that get the same number, how many characters of an old number to remove, or 0. */
  dropped?: number[];
}

export interface NewName<T> {
  item: T;
  name: string;
  /** The reason why the item cannot have this name. */
  nameError?: Message;
}

/** Returns the new name of every item in the groups, even if it is the same as the old name. */
export function numberedNames<T extends NamedItem>(
  groups: Companions<T>[],
  { pattern, start, dropped }: Numbering,
): NewName<T>[] {
  const width = Math.max(2, String(start + groups.length - 1).length);
  return groups.flatMap(({ stem, members }, index) => {
    const newStem = pattern.replace(/\{(n|name)\}/g, (_, part) =>
      part === 'n' ? String(start + index).padStart(width, '0') : stem.slice(dropped?.[index]),
    );
    return members.map(({ item, ending }) => ({ item, name: newStem + ending }));
  });
}

/**
 * Returns only the names that change, each with an error if it is invalid or already used. `others` are the folder's
 * other names.
 */
export function checkedRenames<T extends NamedItem>(
  wanted: NewName<T>[],
  others: string[],
  system: { isWindows: boolean; ignoresCase: boolean },
): NewName<T>[] {
  const keyOf = (name: string): string => (system.ignoresCase ? caseInsensitiveKey(name) : name);
  const changes = wanted.filter(({ item, name }) => item.name !== name);
  const staying = wanted.filter(({ item, name }) => item.name === name).map(({ name }) => name);
  const taken = new Set(others.concat(staying).map(keyOf));
  const counts = new Map<string, number>();
  for (const { name } of changes) counts.set(keyOf(name), (counts.get(keyOf(name)) ?? 0) + 1);
  const errorFor = (name: string): Message | undefined => {
    if (name === PAGES_FILE) return message('name.reservedForOrder');
    if (taken.has(keyOf(name))) return message('system.nameExists');
    if (counts.get(keyOf(name)) !== 1) return message('name.usedTwice');
    return nameErrorOf(name, system.isWindows) ?? (name.startsWith('.') ? message('name.wouldHide') : undefined);
  };
  return changes.map((change) => ({ ...change, nameError: errorFor(change.name) }));
}
