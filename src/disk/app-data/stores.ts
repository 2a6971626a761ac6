import { join } from 'node:path';

/** The paths of the subfolders in the app's data folder. */
export interface Stores {
  /** One file for each folder, with the slots of that folder's manual order. */
  slots: string;
  /** The records that earlier releases wrote before slots existed. This release only reads them. */
  identities: string;
  /** A cache of the tags that were read from pictures, audio and video. */
  media: string;
  /** Earlier versions of each folder's manual order. */
  orders: string;
  /** The steps of each job, for undo and for recovery after a crash. */
  journal: string;
  /** One record for each export target, which lists the files that exports wrote there. */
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
