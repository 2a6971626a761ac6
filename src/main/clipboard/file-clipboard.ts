import { fallBackTo } from '../../engine/log.ts';
import { Mutex } from '../../engine/mutex.ts';
import type { JobItems } from '../../shared/contract.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { combineMoves, createPathMapper, type Move } from '../../shared/paths.ts';
import { itemRefAt } from '../../views/rows/item-refs.ts';
import type { PickedItems } from '../../views/views.ts';
import type { ClipboardFiles } from './formats.ts';
import { readClipboardFiles, writeClipboardFiles } from './system-clipboard.ts';

/**
 * What a paste does. A copy lists only paths, so it also works for a file that was saved again after Copy. A move also
 * lists each item's file system id, so it never moves a different file that now has the same path.
 */
export interface PasteAction {
  kind: 'copy' | 'move';
  source: Extract<JobItems, { type: 'paths' | 'refs' }>;
  isArranged?: boolean;
}

/** What was on the system clipboard when this app last read or wrote it. */
interface LastSeen {
  /**
   * The clipboard's content as one string, to notice when another program changes it. It is made from what the system
   * returns, because the system may spell paths differently than this app wrote them.
   */
  fingerprint: string;
  /** The paths of the copied items. Empty after Cut. */
  copiedPaths: string[];
  isArranged?: boolean;
}

const fingerprintOf = ({ paths, isCut }: ClipboardFiles): string => [isCut, ...paths].join('\0');

const readFingerprint = async (): Promise<string> => fingerprintOf(await readClipboardFiles());

/** Tracks the files that were cut or copied, in this app or in another program. */
export class FileClipboard {
  /** Called when the set of cut items changes, so that the window can redraw their rows. */
  onChange: () => void = () => undefined;
  private lastSeen: LastSeen | undefined;
  /** The cut items by path. An item stays on the clipboard until it has been moved. */
  private cutItems = new Map<string, ItemRef>();
  /** The system clipboard is asynchronous. The mutex makes sure that a paste sees the copy that came before it. */
  private readonly mutex = new Mutex();

  isCut(path: string): boolean {
    return this.cutItems.has(path);
  }

  private setCutItems(items: ItemRef[]): void {
    if (items.length === 0 && this.cutItems.size === 0) return;
    this.cutItems = new Map(items.map((item) => [item.path, item]));
    this.onChange();
  }

  /** Puts the selected items on the clipboard, and returns their number. */
  put(selection: Promise<PickedItems>, isCopy: boolean): Promise<number> {
    // `selection` may reject while this call still waits for the mutex. Attach a handler now, or Node would
    // report an "unhandled rejection".
    void Promise.allSettled([selection]);
    return this.mutex.run(async () => {
      const { items, isArranged } = await selection;
      const paths = items.map(({ path }) => path);
      await writeClipboardFiles({ paths, isCut: !isCopy });
      this.lastSeen = { fingerprint: await readFingerprint(), copiedPaths: isCopy ? paths : [], isArranged };
      this.setCutItems(isCopy ? [] : items);
      return items.length;
    });
  }

  /** Returns what a paste would do now, or undefined if the clipboard holds no files. */
  readForPaste(): Promise<PasteAction | undefined> {
    return this.mutex.run(async () => {
      const files = await readClipboardFiles();
      const fingerprint = fingerprintOf(files);
      if (fingerprint !== this.lastSeen?.fingerprint) {
        // Another program wrote the clipboard. It gave only paths, so read the file system ids of the cut items now.
        this.lastSeen = { fingerprint, copiedPaths: files.isCut ? [] : files.paths };
        this.setCutItems(files.isCut ? files.paths.map((path) => itemRefAt(path)) : []);
      }
      const { copiedPaths: paths, isArranged = false } = this.lastSeen;
      if (this.cutItems.size > 0)
        return { kind: 'move', source: { type: 'refs', refs: [...this.cutItems.values()] }, isArranged };
      return paths.length > 0 ? { kind: 'copy', source: { type: 'paths', paths }, isArranged } : undefined;
    });
  }

  /** If another program has written the clipboard, this forgets the cut items, so their rows no longer look cut. */
  forgetIfOverwritten(): Promise<void> {
    return this.mutex.run(async () => {
      if (!this.lastSeen || (await readFingerprint()) === this.lastSeen.fingerprint) return;
      this.lastSeen = undefined;
      this.setCutItems([]);
    });
  }

  /** Replaces the paths on the system clipboard, unless another program has written the clipboard in the meantime. */
  private async replacePaths(paths: string[], isCut: boolean): Promise<void> {
    const { lastSeen } = this;
    if ((await readFingerprint()) !== lastSeen?.fingerprint) return;
    await writeClipboardFiles({ paths, isCut: isCut && paths.length > 0 });
    this.lastSeen = { ...lastSeen, fingerprint: await readFingerprint(), copiedPaths: isCut ? [] : paths };
  }

  /**
   * Updates the clipboard after a job, so that a later paste never takes a new file that has a moved item's old path.
   * Copied items get their new paths. Cut items leave the clipboard if the job moved them. They also leave it if they
   * are in `arrived`, the job's resulting paths, which happens when they are pasted into their own folder.
   */
  updateAfterJob(moves: Move[], arrived: string[]): void {
    const update = async (): Promise<void> => {
      const isCut = this.cutItems.size > 0;
      const paths = isCut ? [...this.cutItems.keys()] : (this.lastSeen?.copiedPaths ?? []);
      if (paths.length === 0) return;
      const currentPathOf = createPathMapper(combineMoves(moves));
      const noLongerCut = new Set(isCut ? [...moves.map(([from]) => from), ...arrived] : []);
      if (paths.every((path) => !noLongerCut.has(path) && currentPathOf(path) === path)) return;
      const stillCut = [...this.cutItems.values()].filter(({ path }) => !noLongerCut.has(path));
      this.setCutItems(stillCut.map((item) => ({ ...item, path: currentPathOf(item.path) })));
      await this.replacePaths(isCut ? [...this.cutItems.keys()] : paths.map(currentPathOf), isCut);
    };
    this.mutex.run(update).catch(fallBackTo(undefined, 'Updating the clipboard after a move'));
  }
}
