import { join } from 'node:path';

/** The folders in the app's own data. */
export interface Stores {
  /** By folder: its slots. */
  slots: string;
  /** What earlier releases kept in place of slots. It is only read. */
  identities: string;
  media: string;
  orders: string;
  journal: string;
  /** By target: what exports wrote there. */
  exports: string;
}

export const storesIn = (data: string): Stores => ({
  slots: join(data, 'slots'),
  identities: join(data, 'identities'),
  media: join(data, 'media'),
  orders: join(data, 'orders'),
  journal: join(data, 'journal'),
  exports: join(data, 'exports'),
});
