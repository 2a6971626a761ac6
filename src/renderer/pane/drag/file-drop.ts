import { parentOf } from '../../../shared/crumbs.ts';
import { pathOf } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { isDialogOpen } from '../../ui/Dialog.tsx';
import { runJob } from '../changes/run-job.ts';
import type { Pane } from '../pane.ts';
import { showDrag } from './drag-state.ts';
import { aimAt, scrollAtEdges, spotInside } from './drop-targets.ts';

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

function onOver(event: DragEvent): void {
  if (!holdsFiles(event) || isDialogOpen()) return;
  const aim = aimAt(event.clientX, event.clientY);
  if (aim.into || aim.gap) event.preventDefault();
  // Told of a move, the other program would delete the files before they are read.
  if (event.dataTransfer) event.dataTransfer.dropEffect = 'copy';
  scrollAtEdges(aim);
  showDrag({ ...aim, isCopy: !event.shiftKey });
}

function onDrop(event: DragEvent, activePane: Pane): void {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  showDrag(undefined);
  const paths = Array.from(event.dataTransfer?.files ?? [], pathOf);
  const { into, gap, pane = activePane } = aimAt(event.clientX, event.clientY);
  const spot = into ? spotInside(into, pane) : gap?.spot;
  if (paths.includes('')) report('What was dropped is not a file on a disk. Save it first.');
  if (!spot || paths.includes('') || paths.includes(spot.folder)) return;
  const staysHere = paths.every((path) => parentOf(path) === spot.folder);
  const kind = event.shiftKey || staysHere ? 'move' : 'copy';
  if (gap || !staysHere) pane.runClick((view) => runJob(view, { kind, items: { paths }, spot }));
}

/** Takes the files that other programs drop. They are copied, or with Shift moved; the folder's own only change place. */
export function listenForDrops(activePane: () => Pane): void {
  window.addEventListener('dragenter', onOver);
  window.addEventListener('dragover', onOver);
  window.addEventListener('dragleave', (event) => event.relatedTarget === null && showDrag(undefined));
  window.addEventListener('drop', (event) => onDrop(event, activePane()));
}
