import type { KeyName } from './spec.ts';

export const KEY_LABELS: Record<KeyName, string> = {
  name: 'Name',
  size: 'Size',
  mtime: 'Modified',
  created: 'Created',
  extension: 'Extension',
  type: 'Kind',
  suffix: 'Tag in name',
  version: 'Version',
  nameDate: 'Date in name',
  shuffle: 'Shuffle',
  manual: 'Manual',
  folder: 'Folder',
  taken: 'Taken',
  resolution: 'Resolution',
  duration: 'Duration',
  title: 'Title',
  artist: 'Artist',
  album: 'Album',
  track: 'Track',
  rating: 'Rating',
};
