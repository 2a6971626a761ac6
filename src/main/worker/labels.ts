import { basename } from 'node:path';
import type { Request } from '../../shared/contract.ts';
import { namesAt, type Revision } from './revision.ts';

export const describeItems = (paths: string[]): string =>
  paths.length === 1 ? `“${basename(paths[0])}”` : `${paths.length.toLocaleString()} items`;

/** What Undo calls an action. */
export function labelOf(action: Request<'operate'>['action'], revision: Revision): string {
  switch (action.kind) {
    case 'create':
      return action.isFolder ? 'new folder' : 'new file';
    case 'rename':
      return `renaming of ${describeItems(action.pairs.map(([former]) => former))}`;
    case 'trash':
      return `trashing of ${describeItems(namesAt(revision, action.selection))}`;
    case 'transfer':
      return `${action.copy ? 'copy' : 'move'} of ${describeItems(action.sources)}`;
  }
}
