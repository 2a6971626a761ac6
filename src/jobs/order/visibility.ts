import { isPartialCopyName } from '../../disk/fs/names.ts';
import { isHidden } from '../../disk/read/folder.ts';
import { isConflictCopy } from '../../engine/pages/model.ts';
import type { IsVisible } from '../../engine/pages/sequence.ts';

/**
 * Returns a function that tells whether an item counts as visible, and so may get an entry in pages.yaml. A file that is
 * still being copied never counts. A sync tool's copy of pages.yaml, such as `pages (1).yaml`, counts only if its name
 * is among `chosenNames`.
 */
export function createVisibilityTest(
  folder: Parameters<typeof isHidden>[0],
  showHidden: boolean | undefined,
  chosenNames: (string | undefined)[] = [],
): IsVisible {
  const isIgnoredCopy = (name: string): boolean =>
    isConflictCopy(name) && (folder.file.content !== null || /conflict/i.test(name)) && !chosenNames.includes(name);
  return (name) => (showHidden ? !isPartialCopyName(name) : !isHidden(folder, name)) && !isIgnoredCopy(name);
}
