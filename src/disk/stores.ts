import { join } from 'node:path';

/** The folders in the app's own data. */
export interface Stores {
  /** By folder: the items that its pages.yaml lists, to recognise them once renamed. */
  identities: string;
  media: string;
  orders: string;
  journal: string;
  /** By target: what exports wrote there. */
  exports: string;
}

export const storesIn = (data: string): Stores => ({
  identities: join(data, 'identities'),
  media: join(data, 'media'),
  orders: join(data, 'orders'),
  journal: join(data, 'journal'),
  exports: join(data, 'exports'),
});
