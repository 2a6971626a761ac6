import { PAGES_FILE } from '../../engine/pages/model.ts';
import { isManual } from '../../engine/spec.ts';
import { parentOf } from '../../shared/crumbs.ts';
import { severalOrAll } from '../../shared/ranges.ts';
import { call } from '../api.ts';
import { counted } from '../format.ts';
import { get, set } from '../state/store.ts';
import { operate, type Transfer } from './operate.ts';

export async function selectedPaths(): Promise<string[]> {
  const { snapshot, selection } = get();
  if (!snapshot) return [];
  return (await call('names', { revision: snapshot.revision, selection })).map((name) => snapshot.prefix + name);
}

/** In the order shown: the selection if it is several rows, or else all of them. */
async function shownNames(): Promise<string[]> {
  const { snapshot, selection } = get();
  return snapshot
    ? call('names', { revision: snapshot.revision, selection: severalOrAll(selection, snapshot.total) })
    : [];
}

export async function startNumbering(strips: boolean): Promise<void> {
  if (get().snapshot?.search) throw new Error('Search results cannot be numbered. Clear the search first.');
  set({
    numbering: {
      folder: get().path,
      strips,
      names: (await shownNames()).filter((name) => name !== PAGES_FILE && !name.startsWith('.')),
    },
  });
}

export async function exportPlaylist(): Promise<void> {
  const count = await call('exportPlaylist', { path: get().path, names: await shownNames() });
  if (count !== undefined) set({ confirmation: `Playlist of ${count.toLocaleString()} saved` });
}

export async function takeToClipboard(copy: boolean): Promise<void> {
  const sources = await selectedPaths();
  if (sources.length === 0) return;
  await call('putOnClipboard', { sources, copy });
  set({ confirmation: `${counted(sources.length, 'item')} ready to be ${copy ? 'copied' : 'moved'} by Paste` });
}

/** In a manual order, what is made, pasted or duplicated lands after the selection. */
function afterSelection(): Transfer['to'] {
  const { snapshot, selection, rows } = get();
  const after = rows.get((selection.at(-1)?.[1] ?? 0) - 1)?.name;
  return snapshot && isManual(snapshot.spec) && !snapshot.search && after !== undefined ? { after } : undefined;
}

export const create = (isFolder: boolean): Promise<void> => operate({ kind: 'create', isFolder, to: afterSelection() });

export async function paste(): Promise<void> {
  const taken = await call('takeFromClipboard', undefined);
  if (taken) await operate({ kind: 'transfer', folder: get().path, to: afterSelection(), ...taken });
  else set({ confirmation: 'Nothing to paste' });
}

export async function duplicateSelection(): Promise<void> {
  const sources = await selectedPaths();
  const folders = new Set(sources.map(parentOf));
  if (folders.size > 1) throw new Error('Items from several folders cannot be duplicated at once.');
  for (const folder of folders) await operate({ kind: 'transfer', sources, folder, copy: true, to: afterSelection() });
}

export async function showProperties(): Promise<void> {
  const paths = await selectedPaths();
  set({ propertiesOf: paths.length > 0 ? paths : [get().path] });
}

export async function transferSelection(folder: string, copy: boolean): Promise<void> {
  const sources = await selectedPaths();
  if (sources.length > 0) await operate({ kind: 'transfer', sources, folder, copy });
}

export async function trashSelection(): Promise<void> {
  const { selection } = get();
  if (selection.length > 0) await operate({ kind: 'trash', selection });
}
