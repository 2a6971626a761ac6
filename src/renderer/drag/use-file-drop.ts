import { useEffect, useEffectEvent } from 'react';
import { parentOf } from '../../shared/crumbs.ts';
import { pathOf } from '../api.ts';
import { operate, type Transfer } from '../files/operate.ts';
import { enqueueWrite } from '../state/queue.ts';
import { get, isDialogOpen, set } from '../state/store.ts';
import type { DropTargets } from './use-drop-targets.ts';

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

function destinationOf(row: number): Transfer['to'] {
  const { rows } = get();
  const [before, after] = [rows.get(row)?.name, rows.get(row - 1)?.name];
  return before !== undefined ? { before } : after !== undefined ? { after } : { last: true };
}

/** Takes the files that other programs drop. They are copied, or with Shift moved; the folder's own only change place. */
export function useFileDrop(targets: DropTargets): void {
  const onOver = useEffectEvent((event: DragEvent) => {
    if (!holdsFiles(event) || isDialogOpen()) return;
    const drag = { ...targets.at(event.clientX, event.clientY, true), copy: !event.shiftKey };
    if (drag.into || drag.gap) event.preventDefault();
    // Told of a move, the other program would delete the files before they are read.
    if (event.dataTransfer) event.dataTransfer.dropEffect = 'copy';
    targets.scrollAtEdges(drag);
    targets.show(drag);
  });
  const onLeave = useEffectEvent((event: DragEvent) => event.relatedTarget === null && targets.show(undefined));
  const onDrop = useEffectEvent((event: DragEvent) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    targets.show(undefined);
    const sources = Array.from(event.dataTransfer?.files ?? [], pathOf);
    const { into, gap } = targets.at(event.clientX, event.clientY, true);
    const folder = into?.path ?? get().path;
    const staysHere = sources.every((path) => parentOf(path) === folder);
    const copy = !event.shiftKey && !staysHere;
    const to = gap && destinationOf(gap.row);
    if (sources.includes('')) set({ alert: 'What was dropped is not a file on a disk. Save it first.' });
    else if ((gap || (into && !staysHere)) && !sources.includes(folder))
      enqueueWrite(() => operate({ kind: 'transfer', sources, folder, copy, to }));
  });
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    window.addEventListener('dragenter', onOver, options);
    window.addEventListener('dragover', onOver, options);
    window.addEventListener('dragleave', onLeave, options);
    window.addEventListener('drop', onDrop, options);
    return () => listening.abort();
  }, []);
}
