import { basename, dirname, sep } from 'node:path';
import { logUnlessOrdinary } from '../../engine/log.ts';
import type { PathNode, RuleContext } from '../../engine/rules/matchers.ts';
import { readListing } from './read-listing.ts';

/** Lets a sort rule look at an item's parent and children, by reading them from the disk. */
export const diskRuleContext: RuleContext = {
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
      // Treat an unreadable folder as empty.
      return [];
    }
  },
  slashPath: ({ path }) => path.replaceAll(sep, '/'),
};
