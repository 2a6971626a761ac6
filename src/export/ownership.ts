// Deciding whether an export wrote a file. A name alone never decides that.
import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { addToList } from '../engine/group-by.ts';
import { logError } from '../engine/log.ts';
import { isPlaylist } from '../engine/playlists.ts';
import { type Item, Unusable } from './format.ts';
import { type Hasher, hashOfBytes, stampOf } from './hashes.ts';
import { renumberedPlaylist } from './numbers.ts';
import type { Plan } from './plan.ts';
import type { RecordEntry, RecordedFolder } from './record.ts';
import { isSameFolder, SourceFinder, toRecordedFolder } from './recorded-sources.ts';

/**
 * What an export may do with a file that it finds in its target:
 * - `ours`: replace it without a question. It is an unchanged export of this folder, and its sources still exist.
 * - `needsConsent`: move it to the trash if the user agrees. It looks like part of an export, but it may be the only
 *   copy of its content.
 * - `unrelated`: keep it, unless the export needs its name and the user agrees.
 */
export type Verdict = 'ours' | 'needsConsent' | 'unrelated';

export interface FoundFile {
  path: string;
  /** From the target, as in the record. */
  relativePath: string;
  stats: BigIntStats;
}

interface SourceFile {
  item: Item;
  siblings: Item[];
}

/** The same for the names that one source gets at different positions. */
const withoutNumbers = (name: string): string => name.normalize().replace(/\d+/g, '0');

function hashOfPlaylistCopy({ item, siblings }: SourceFile): string | undefined {
  try {
    const content = renumberedPlaylist(item, siblings);
    return content && hashOfBytes(content);
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    logError('Reading a playlist for an export', error);
    return undefined;
  }
}

export class Ownership {
  /** The files that the record knows by their stamps, with their hashes. A way through the trash changes a stamp. */
  readonly hashedEntries: RecordEntry[] = [];
  private readonly recorded = new Map<string, RecordEntry[]>();
  private readonly sourcesBySize = new Map<bigint, Item[]>();
  private readonly playlistsByName = new Map<string, SourceFile[]>();
  private readonly folderNames = new Set<string>();
  /** By size and hash. A size is added when the first file of that size is found. */
  private readonly sourcesByContent = new Map<bigint, Map<string, Item[]>>();
  private readonly hashOf: Hasher | undefined;
  private readonly folder: RecordedFolder;
  private readonly sourceFinder: SourceFinder;
  /** Whether any file that was examined so far is recorded as an export of this folder. */
  hasFoundEarlierExport = false;

  /** Without a hasher no file is read, and a recorded name and size pass for the content. That is only for a preview. */
  constructor(entries: RecordEntry[], plan: Plan, hashOf: Hasher | undefined) {
    this.hashOf = hashOf;
    this.folder = toRecordedFolder(plan.folder);
    this.sourceFinder = new SourceFinder(plan, entries);
    for (const entry of entries) addToList(this.recorded, entry.path.normalize(), entry);
    if (plan.format.makes === 'folder') this.addSources(plan.items);
  }

  private addSources(siblings: Item[]): void {
    for (const item of siblings) {
      if (item.children) {
        this.folderNames.add(withoutNumbers(item.name));
        this.addSources(item.children);
      } else if (isPlaylist(item.name)) addToList(this.playlistsByName, item.name, { item, siblings });
      else if (item.stats) addToList(this.sourcesBySize, item.stats.size, item);
    }
  }

  isRecordedFolder(relativePath: string): boolean {
    return this.recorded.get(relativePath.normalize())?.some(({ content }) => !content) ?? false;
  }

  /** Whether a folder is worth looking into. Any other is left whole, as it may be the target of another export. */
  mayHoldCopies(relativePath: string): boolean {
    return this.isRecordedFolder(relativePath) || this.folderNames.has(withoutNumbers(basename(relativePath)));
  }

  /** The entries of the record that have this file's path and content. */
  private async matchingEntries({ path, relativePath, stats }: FoundFile): Promise<RecordEntry[]> {
    const size = Number(stats.size);
    const entries = this.recorded.get(relativePath.normalize()) ?? [];
    const sameSize = entries.filter(({ content }) => content?.size === size);
    if (sameSize.length === 0 || !this.hashOf) return sameSize;
    const stamp = stampOf(path, stats);
    const hash = await this.hashOf(path, stats);
    if (!hash) return [];
    const sameStamp = sameSize.filter(({ content }) => content?.hash === stamp);
    for (const entry of sameStamp) this.hashedEntries.push({ ...entry, content: { size, hash } });
    return sameStamp.concat(sameSize.filter(({ content }) => content?.hash === hash));
  }

  /** Judges a file by the record. A file that is not in the record, or was changed since, is `unrelated`. */
  async judgeByRecord(file: FoundFile): Promise<Verdict> {
    const entries = await this.matchingEntries(file);
    if (entries.length === 0) return 'unrelated';
    const ofThisFolder = entries.filter(({ folder }) => isSameFolder(folder, this.folder));
    if (ofThisFolder.length === 0) return 'needsConsent';
    this.hasFoundEarlierExport = true;
    if (ofThisFolder.some(({ sources }) => sources.every((source) => this.sourceFinder.exists(source)))) return 'ours';
    return (await this.sourcesWithSameBytes(file)).length > 0 ? 'ours' : 'needsConsent';
  }

  private async sourcesWithSameBytes({ path, stats }: FoundFile): Promise<Item[]> {
    const { hashOf } = this;
    if (!hashOf) return [];
    const sameSize = this.sourcesBySize.get(stats.size);
    const hash = sameSize && (await hashOf(path, stats));
    if (!sameSize || !hash) return [];
    let byHash = this.sourcesByContent.get(stats.size);
    if (!byHash) {
      byHash = new Map();
      for (const item of sameSize) {
        const sourceHash = await hashOf(item.path, item.stats as BigIntStats);
        if (sourceHash) addToList(byHash, sourceHash, item);
      }
      this.sourcesByContent.set(stats.size, byHash);
    }
    // A source that is reached by another path is not its own copy.
    return (byHash.get(hash) ?? []).filter((item) => item.stats?.ino !== stats.ino || item.stats.dev !== stats.dev);
  }

  /** For a regular file in a folder of numbered copies. */
  async judgeCopy(file: FoundFile): Promise<Verdict> {
    const verdict = await this.judgeByRecord(file);
    if (verdict !== 'unrelated') return verdict;
    if (!this.hashOf) return 'unrelated';
    const name = basename(file.path);
    const playlists = this.playlistsByName.get(name);
    if (playlists) {
      const hash = await this.hashOf(file.path, file.stats);
      return hash && playlists.some((source) => hashOfPlaylistCopy(source) === hash) ? 'ours' : 'unrelated';
    }
    // Every other copy has a number of at least two digits.
    if (!/\d\d/.test(name)) return 'unrelated';
    const sources = await this.sourcesWithSameBytes(file);
    if (sources.some((item) => withoutNumbers(item.name) === withoutNumbers(name))) return 'ours';
    // Where there is a record, it would list a copy under an older name. All empty files have the same bytes.
    return sources.length > 0 && this.recorded.size === 0 && file.stats.size > 0n ? 'needsConsent' : 'unrelated';
  }
}
