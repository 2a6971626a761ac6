// Accepts files that are dragged into the window from other programs.
import { OrderDirError } from '../../../engine/errors.ts';
import { message } from '../../../messages/message.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import { pathOf } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { isDialogOpen } from '../../ui/Dialog.tsx';
import { runJob } from '../changes/run-job.ts';
import type { Pane } from '../pane.ts';
import { showDrag } from './drag-state.ts';
import { dropTargetAt, insertPositionOf } from './drop-targets.ts';
import { scrollAtEdges } from './drop-zones.ts';

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

function onDragOver(event: DragEvent): void {
  if (!hasFiles(event) || isDialogOpen()) return;
  const target = dropTargetAt(event.clientX, event.clientY);
  if (target.into || target.gap) event.preventDefault();
  // Always report "copy". After "move", the other program would delete the files before this app has read them.
  if (event.dataTransfer) event.dataTransfer.dropEffect = 'copy';
  scrollAtEdges(target);
  showDrag({ ...target, isCopy: !event.shiftKey });
}

function onDragLeave(event: DragEvent): void {
  const hasLeftWindow = event.relatedTarget === null;
  if (hasLeftWindow) showDrag(undefined);
}

function onDrop(event: DragEvent, activePane: Pane): void {
  if (!hasFiles(event)) return;
  event.preventDefault();
  showDrag(undefined);
  const paths = Array.from(event.dataTransfer?.files ?? [], pathOf);
  // Electron gives an empty path for a file that is not on a disk, such as a picture from a web page.
  if (paths.includes('')) {
    showError(new OrderDirError('invalid', message('drag.notAFile')));
    return;
  }
  const target = dropTargetAt(event.clientX, event.clientY);
  const pane = target.pane ?? activePane;
  const position = insertPositionOf(target, pane);
  if (!position || paths.includes(position.folder)) return;
  const isSameFolder = paths.every((path) => parentOf(path) === position.folder);
  if (isSameFolder && !target.gap) return;
  const kind = event.shiftKey || isSameFolder ? 'move' : 'copy';
  pane.runClick((view) => runJob(view, { kind, items: { type: 'paths', paths }, insertPosition: position }));
}

/**
 * Dropped files are copied, or moved if Shift is held. Files that are in the target folder already are only reordered.
 */
export function listenForDrops(activePane: () => Pane): void {
  window.addEventListener('dragenter', onDragOver);
  window.addEventListener('dragover', onDragOver);
  window.addEventListener('dragleave', onDragLeave);
  window.addEventListener('drop', (event) => onDrop(event, activePane()));
}
