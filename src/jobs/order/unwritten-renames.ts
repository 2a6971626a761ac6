// When another program renames an item, the app remembers the rename but leaves pages.yaml alone. These helpers are for
// the next write of pages.yaml, which then saves the new names too.

import { type Content, contentFor, type PagesFile } from '../../disk/order/pages-file.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import type { OldNamesByNew } from '../../engine/slots/render.ts';
import { isPresent, type Slot } from '../../engine/slots/slot.ts';

/**
 * Returns the content that Undo should restore: pages.yaml as it is before the write, but with the new names of the
 * items that were renamed earlier. With the old names, those items would lose their positions on Undo.
 */
export const contentForUndo = (path: string, file: PagesFile, { oldNamesByNew, pages }: Reconciled): Content =>
  oldNamesByNew.size > 0 && pages ? contentFor(path, file, pages) : file.content;

/** Returns the slots without the old names of the items in `written`, whose new names are now in pages.yaml. */
export const withWrittenNames = (slots: Slot[], written: OldNamesByNew): Slot[] =>
  slots.map((slot) => (isPresent(slot) && written.has(slot.name) ? { ...slot, listedAs: undefined } : slot));
