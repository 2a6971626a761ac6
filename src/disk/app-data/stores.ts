import { join } from 'node:path';

/** The paths of the subfolders in the app's data folder. */
export interface Stores {
  /**
   * One file for each manually ordered folder.
   * It remembers which item has which position (a "slot"), so that an item keeps its position when it is renamed.
   */
  slots: string;
  /** Older releases of the app stored here what `slots` stores now. This release only reads these files. */
  identities: string;
  /** A cache of the tags that were read from pictures, audio and video. */
  media: string;
  /** The history of each folder's manual order: what its pages.yaml contained in the past. */
  orders: string;
  /** A log of what each file operation (copy, move and so on) did, for undo and for recovery after a crash. */
  journal: string;
  /** For each destination that the user has exported to, a list of the files that the app wrote there. */
  exports: string;
}

export const storesIn = (dataFolder: string): Stores => ({
  slots: join(dataFolder, 'slots'),
  identities: join(dataFolder, 'identities'),
  media: join(dataFolder, 'media'),
  orders: join(dataFolder, 'orders'),
  journal: join(dataFolder, 'journal'),
  exports: join(dataFolder, 'exports'),
});
