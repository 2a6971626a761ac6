// Earlier versions of each folder's pages.yaml, kept in the app's own data.

import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import type { Renames } from '../../engine/slots/render.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { ANY_FOLDER, folderIdAt, type ItemId } from '../fs/identity.ts';
import { folderHash } from '../fs/letter-case.ts';
import { writeAtomically } from '../write/atomic-write.ts';
import type { PagesFile } from './pages-file.ts';

const VERSION = 1;
const MAX_VERSIONS = 50;
/** The two newest versions of a folder stay even beyond its share. */
const MAX_BYTES_OF_FOLDER = 64 * 2 ** 20;
const MAX_BYTES = 256 * 2 ** 20;
/** What a small file takes on a disk. */
const BLOCK = 4096;

const ABOUT = 'folder.json';
const VERSION_NAME = /^(\d+)-(saved|found)-([\da-f]+)\.yaml$/;

const RENAMES_NAME = /^\d+-renamed\.json$/;
const MAX_RENAMINGS = 500;
const MAX_IDS = 20;

export interface OrderVersion {
  id: string;
  time: number;
  /** Whether the app wrote it, or found it there. */
  source: 'saved' | 'found';
  hash: string;
}

/** A pages.yaml can be 32 MB, and its hash is asked for at every change of its folder. */
const hashes = new WeakMap<Uint8Array, string>();

export function hashOf(content: Uint8Array | null): string {
  if (!content) return '';
  const hash = hashes.get(content) ?? createHash('sha1').update(content).digest('hex').slice(0, 20);
  hashes.set(content, hash);
  return hash;
}

/** Changes with a folder's pages.yaml, and whenever an item comes, goes or is renamed. */
export const orderStamp = (folder: string, { content }: PagesFile): string =>
  `${fs.statSync(toBytes(folder), { bigint: true }).mtimeNs} ${hashOf(content)}`;

const namesIn = (path: string): string[] => (fs.existsSync(path) ? fs.readdirSync(path) : []);
const sizeOf = (path: string): number => Math.max(BLOCK, fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0);

function versionsAt(home: string): OrderVersion[] {
  const all = namesIn(home).flatMap((id) => {
    const [, time, source, hash] = VERSION_NAME.exec(id) ?? [];
    return hash ? [{ id, time: Number(time), source: source as OrderVersion['source'], hash }] : [];
  });
  return all.sort((a, b) => b.time - a.time);
}

/** Whose versions a home holds: the folder at a path, and which folders have had that path. */
interface About {
  path: string;
  ids?: ItemId[];
}

function aboutAt(home: string): About | undefined {
  try {
    const about = JSON.parse(fs.readFileSync(join(home, ABOUT), 'utf8'));
    return about.version === VERSION && typeof about.path === 'string' ? about : undefined;
  } catch (error) {
    logUnexpected(`Reading ${home}`, error, ['ENOENT', 'ENOTDIR']);
    return undefined;
  }
}

function writeAbout(home: string, path: string): void {
  const ids = [...new Set([...(aboutAt(home)?.ids ?? []), folderIdAt(path) ?? ANY_FOLDER])].slice(-MAX_IDS);
  fs.writeFileSync(join(home, ABOUT), JSON.stringify({ version: VERSION, path, ids }));
}

/** A folder's own home, and those of the paths that it had before another program renamed or moved it. */
function homesOf(store: string, folder: string): string[] {
  const [own, id = ANY_FOLDER] = [join(store, folderHash(folder)), folderIdAt(folder)];
  const others = (id === ANY_FOLDER ? [] : namesIn(store)).map((name) => join(store, name));
  return [own, ...others.filter((home) => home !== own && aboutAt(home)?.ids?.includes(id))];
}

/** The newest first. Two threads can both note one change, which counts once. */
export const versionsOf = (store: string, folder: string): OrderVersion[] =>
  homesOf(store, folder)
    .flatMap(versionsAt)
    .sort((a, b) => b.time - a.time)
    .filter(({ hash }, at, all) => hash !== all[at + 1]?.hash)
    .slice(0, MAX_VERSIONS);

export function readVersion(store: string, folder: string, id: string): Uint8Array {
  const paths = homesOf(store, folder).map((home) => join(home, VERSION_NAME.test(id) ? id : 'none'));
  return fs.readFileSync(paths.find((path) => fs.existsSync(path)) ?? paths[0]);
}

/** Keeps a content, unless it is the newest kept already. */
export function noteVersion(
  store: string,
  folder: string,
  content: Uint8Array | null,
  source: OrderVersion['source'],
  time = Date.now(),
): void {
  if (!content) return;
  const home = join(store, folderHash(folder));
  try {
    const [hash, known] = [hashOf(content), versionsAt(home)];
    // A folder that was made anew with the same order must be known too, in case it is renamed.
    const isKnown = known[0]?.hash === hash;
    if (isKnown && aboutAt(home)?.ids?.includes(folderIdAt(folder) ?? ANY_FOLDER)) return;
    fs.mkdirSync(home, { recursive: true });
    writeAbout(home, folder);
    if (isKnown) return;
    const at = Math.max(Math.round(Math.min(time, Date.now())), lastNoteAt(home) + 1);
    writeAtomically(join(home, `${at}-${source}-${hash}.yaml`), content, { syncs: false });
    let bytes = content.length;
    for (const [index, { id }] of known.entries()) {
      bytes += sizeOf(join(home, id));
      if (index + 1 >= MAX_VERSIONS || (index > 0 && bytes > MAX_BYTES_OF_FOLDER)) fs.rmSync(join(home, id));
    }
  } catch (error) {
    // A full disk costs the history, and must not cost the order itself.
    logUnexpected(`Keeping a version of the order of ${folder}`, error, ['ENOSPC']);
  }
}

/** Oldest first. */
const renamingsAt = (home: string): string[] =>
  namesIn(home)
    .filter((name) => RENAMES_NAME.test(name))
    .sort();

/** Versions and renames are ordered by their times, so no two get the same. */
const lastNoteAt = (home: string): number =>
  Math.max(0, ...namesIn(home).map((name) => Number.parseInt(name, 10) || 0));

/** Notes that items were renamed, so that the versions from before still place them. */
export function noteRenames(store: string, folder: string, renames: Renames): void {
  const home = join(store, folderHash(folder));
  try {
    const oldest = versionsAt(home).at(-1);
    if (!oldest || renames.size === 0) return;
    const known = renamingsAt(home);
    const at = Math.max(Date.now(), lastNoteAt(home) + 1);
    writeAtomically(join(home, `${at}-renamed.json`), JSON.stringify([...renames]), { syncs: false });
    let bytes = 0;
    for (const [age, name] of known.reverse().entries()) {
      bytes += sizeOf(join(home, name));
      if (age >= MAX_RENAMINGS || bytes > MAX_BYTES_OF_FOLDER / 4 || Number.parseInt(name, 10) < oldest.time)
        fs.rmSync(join(home, name));
    }
  } catch (error) {
    // Old versions then show those items as newcomers.
    logUnexpected(`Noting the renames in ${folder}`, error, ['ENOSPC']);
  }
}

/** What was renamed after a version, batch by batch. */
export function renamesSince(store: string, folder: string, id: string): Renames[] {
  return homesOf(store, folder)
    .flatMap((home) => renamingsAt(home).map((name) => ({ time: Number.parseInt(name, 10), path: join(home, name) })))
    .filter(({ time }) => time >= Number.parseInt(id, 10))
    .sort((a, b) => a.time - b.time)
    .map(({ path }) => new Map(JSON.parse(fs.readFileSync(path, 'utf8'))));
}

/** The folders that have versions. */
export const foldersWithVersions = (store: string): string[] =>
  namesIn(store).flatMap((name) => {
    const path = aboutAt(join(store, name))?.path;
    return path !== undefined && folderHash(path) === name ? path : [];
  });

/** For folders that were renamed or moved, and may have traded paths. */
export function moveVersions(store: string, moves: [from: string, to: string][]): void {
  const homeOf = (path: string): string => join(store, folderHash(path));
  for (const [from] of moves) fs.renameSync(homeOf(from), `${homeOf(from)}.moving`);
  for (const [from, to] of moves) {
    // The folder that had this path may come back from the trash, and then finds its versions by its identity.
    if (fs.existsSync(homeOf(to))) fs.renameSync(homeOf(to), `${homeOf(to)}-${randomUUID()}`);
    fs.renameSync(`${homeOf(from)}.moving`, homeOf(to));
    writeAbout(homeOf(to), to);
  }
}

/** Forgets the folders whose orders changed longest ago, until the store fits its bound. */
export function trimVersions(store: string, maxBytes = MAX_BYTES): void {
  const homes = namesIn(store).map((name) => ({ home: join(store, name), versions: versionsAt(join(store, name)) }));
  let bytes = 0;
  for (const [at, { home }] of homes
    .sort((a, b) => (b.versions[0]?.time ?? 0) - (a.versions[0]?.time ?? 0))
    .entries()) {
    bytes += namesIn(home).reduce((sum, name) => sum + sizeOf(join(home, name)), BLOCK);
    if (bytes > maxBytes && at > 0) fs.rmSync(home, { recursive: true, force: true });
  }
}
