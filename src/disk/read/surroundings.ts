import { basename, dirname, sep } from 'node:path';
import { logUnlessOrdinary } from '../../engine/log.ts';
import type { PathNode, Surroundings } from '../../engine/rules/matchers.ts';
import { readListing } from './read-listing.ts';

export const diskSurroundings: Surroundings = {
  parent({ path }) {
    const parent = dirname(path);
    return parent === path ? undefined : { path: parent, name: basename(parent), isFolder: true, isLink: false };
  },
  children({ path, isFolder }): PathNode[] {
    try {
      const listing = isFolder ? readListing(path) : undefined;
      return listing?.names.map((_, id) => listing.item(id)) ?? [];
    } catch (error) {
      logUnlessOrdinary('Reading a folder for a rule', error);
      // A folder that cannot be read has no children to match.
      return [];
    }
  },
  slashPath: ({ path }) => path.replaceAll(sep, '/'),
};
