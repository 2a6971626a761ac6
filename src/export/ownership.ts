// Deciding whether an export wrote a file. A name alone never decides that.
import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { addToList } from '../engine/group-by.ts';
import { logError } from '../engine/log.ts';
import { isPlaylist } from '../engine/playlists.ts';
import { type Item, Unusable } from './format.ts';
import { type Hasher, hashOfBytes, stampOf } from './hashes.ts';
import { renumberedPlaylist } from './numbers.ts';
import type { RecordEntry } from './record.ts';

/**
 * `ours`: an export wrote it, and it is unchanged. `duplicate`: it has the same bytes as a source, under a name that
 * this export would not give it.
 */
export type Owner = 'ours' | 'duplicate' | 'unknown';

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

  /** Without a hasher no file is read, and a recorded name and size pass for the content. That is only for a preview. */
  constructor(record: RecordEntry[], items: Item[], hashOf: Hasher | undefined) {
    this.hashOf = hashOf;
    for (const entry of record) addToList(this.recorded, entry.path.normalize(), entry);
    this.addSources(items);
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

  async isRecordedFile({ path, relativePath, stats }: FoundFile): Promise<boolean> {
    const entries = this.recorded.get(relativePath.normalize()) ?? [];
    const sameSize = entries.filter(({ content }) => content?.size === Number(stats.size));
    if (sameSize.length === 0 || !this.hashOf) return sameSize.length > 0;
    const stamp = stampOf(path, stats);
    const hash = await this.hashOf(path, stats);
    if (hash && sameSize.some(({ content }) => content?.hash === stamp)) {
      this.hashedEntries.push({ path: relativePath, content: { size: Number(stats.size), hash } });
      return true;
    }
    return sameSize.some(({ content }) => content?.hash === hash);
  }

  private async sourcesWithSameBytes({ path, stats }: FoundFile, hashOf: Hasher): Promise<Item[]> {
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
  async ownerOf(file: FoundFile): Promise<Owner> {
    if (await this.isRecordedFile(file)) return 'ours';
    if (!this.hashOf) return 'unknown';
    const name = basename(file.path);
    const playlists = this.playlistsByName.get(name);
    if (playlists) {
      const hash = await this.hashOf(file.path, file.stats);
      return hash && playlists.some((source) => hashOfPlaylistCopy(source) === hash) ? 'ours' : 'unknown';
    }
    // Every other copy has a number of at least two digits.
    if (!/\d\d/.test(name)) return 'unknown';
    const sources = await this.sourcesWithSameBytes(file, this.hashOf);
    if (sources.some((item) => withoutNumbers(item.name) === withoutNumbers(name))) return 'ours';
    // Where there is a record, it would list a copy under an older name. All empty files have the same bytes.
    return sources.length > 0 && this.recorded.size === 0 && file.stats.size > 0n ? 'duplicate' : 'unknown';
  }
}
