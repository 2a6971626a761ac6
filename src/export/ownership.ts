// Decides whether an export may replace a file that already exists where it writes. A matching name is never enough.
import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { addToList } from '../engine/group-by.ts';
import { logError } from '../engine/log.ts';
import { isPlaylist } from '../engine/playlists.ts';
import { type ExportItem, UnusableSource } from './format.ts';
import { type Hasher, hashOfBytes, stampOf } from './hashes.ts';
import { renumberedPlaylist } from './numbers.ts';
import type { ExportPlan } from './plan.ts';
import type { RecordEntry, RecordedFolder, RecordedSource } from './record.ts';
import { isSameFolder, SourceFinder, toRecordedFolder } from './recorded-sources.ts';

/**
 * What an export may do with a file that it finds in its target:
 * - `ours`: replace it without a question. It is an unchanged export of this folder, and its sources still exist.
 * - `probablyOurs`: like `ours`, but a source seems to have been edited, which cannot be proved. The file is moved to
 *   the trash without a question, but is never deleted to free space.
 * - `needsConsent`: move it to the trash if the user agrees. It looks like part of an export, but it may be the only
 *   copy of its content.
 * - `unrelated`: keep it, unless the export needs its name and the user agrees.
 */
export type FileVerdict = 'ours' | 'probablyOurs' | 'needsConsent' | 'unrelated';

export interface TargetFile {
  path: string;
  /** Relative to the folder that the export fills. Empty if the export writes a single file. */
  relativePath: string;
  stats: BigIntStats;
}

interface SourcePlaylist {
  item: ExportItem;
  siblings: ExportItem[];
}

/** Makes `01_a.txt` and `07_a.txt` equal, so that copies of one source match after a change of order. */
const withoutNumbers = (name: string): string => name.normalize().replace(/\d+/g, '0');

function hashOfPlaylistCopy({ item, siblings }: SourcePlaylist): string | undefined {
  try {
    const content = renumberedPlaylist(item, siblings);
    return content && hashOfBytes(content);
  } catch (error) {
    if (!(error instanceof UnusableSource)) throw error;
    logError('Reading a playlist for an export', error);
    return undefined;
  }
}

export class Ownership {
  /**
   * To save time, an export may remember a copy by its id and change time (`stampOf`) and not by its hash. This list
   * holds such entries again, now with the real hash. Moving a file to the trash and back alters its change time, so
   * after an undo only the hash still identifies the file.
   */
  readonly hashedEntries: RecordEntry[] = [];
  /** Whether any file that was checked so far is known to come from an earlier export of the same folder. */
  hasFoundEarlierExport = false;
  private readonly entriesByPath = new Map<string, RecordEntry[]>();
  private readonly sourcesBySize = new Map<bigint, ExportItem[]>();
  /** The files to export, by size and hash. Those of one size are hashed only when an existing file has that size. */
  private readonly sourcesBySizeAndHash = new Map<bigint, Map<string, ExportItem[]>>();
  private readonly playlistsByName = new Map<string, SourcePlaylist[]>();
  /** The names of the exported subfolders, passed through `withoutNumbers`. */
  private readonly subfolderNames = new Set<string>();
  private readonly hashOf: Hasher | undefined;
  private readonly folder: RecordedFolder;
  private readonly sourceFinder: SourceFinder;

  /**
   * `entries` list the files that earlier exports wrote here. The Export dialog's preview passes no `hashOf`. Then no
   * file is read, and a file matches an entry by its path and size alone.
   */
  constructor(entries: RecordEntry[], plan: ExportPlan, hashOf: Hasher | undefined) {
    this.hashOf = hashOf;
    this.folder = toRecordedFolder(plan.folder);
    this.sourceFinder = new SourceFinder(plan, entries);
    for (const entry of entries) addToList(this.entriesByPath, entry.path.normalize(), entry);
    if (plan.format.makes === 'folder') this.indexSources(plan.items);
  }

  private indexSources(siblings: ExportItem[]): void {
    for (const item of siblings) {
      if (item.children) {
        this.subfolderNames.add(withoutNumbers(item.name));
        this.indexSources(item.children);
      } else if (isPlaylist(item.name)) addToList(this.playlistsByName, item.name, { item, siblings });
      else if (item.stats) addToList(this.sourcesBySize, item.stats.size, item);
    }
  }

  isRecordedFolder(relativePath: string): boolean {
    return this.entriesByPath.get(relativePath.normalize())?.some(({ content }) => !content) ?? false;
  }

  /**
   * Whether an existing subfolder may hold copies from an earlier export, so that its files must be checked. Other
   * subfolders are kept as they are, because they may hold unrelated exports.
   */
  mayHoldCopies(relativePath: string): boolean {
    return this.isRecordedFolder(relativePath) || this.subfolderNames.has(withoutNumbers(basename(relativePath)));
  }

  /** Looks this file up in the list of files that earlier exports wrote. Both its path and its content must match. */
  private async matchingEntries({ path, relativePath, stats }: TargetFile): Promise<RecordEntry[]> {
    const size = Number(stats.size);
    const entries = this.entriesByPath.get(relativePath.normalize()) ?? [];
    const sameSize = entries.filter(({ content }) => content?.size === size);
    if (sameSize.length === 0 || !this.hashOf) return sameSize;
    const stamp = stampOf(path, stats);
    const hash = await this.hashOf(path, stats);
    if (!hash) return [];
    const sameStamp = sameSize.filter(({ content }) => content?.hash === stamp);
    for (const entry of sameStamp) this.hashedEntries.push({ ...entry, content: { size, hash } });
    return sameStamp.concat(sameSize.filter(({ content }) => content?.hash === hash));
  }

  private async sourcesWithSameBytes({ path, stats }: TargetFile): Promise<ExportItem[]> {
    const sameSize = this.sourcesBySize.get(stats.size);
    if (!sameSize || !this.hashOf) return [];
    const hash = await this.hashOf(path, stats);
    if (!hash) return [];
    let sourcesByHash = this.sourcesBySizeAndHash.get(stats.size);
    if (!sourcesByHash) {
      sourcesByHash = new Map();
      for (const item of sameSize) {
        const sourceHash = await this.hashOf(item.path, item.stats as BigIntStats);
        if (sourceHash) addToList(sourcesByHash, sourceHash, item);
      }
      this.sourcesBySizeAndHash.set(stats.size, sourcesByHash);
    }
    // A file to export may be a link to this very file. This file is then the original, and not a copy.
    const isOtherFile = (item: ExportItem): boolean => item.stats?.ino !== stats.ino || item.stats.dev !== stats.dev;
    return (sourcesByHash.get(hash) ?? []).filter(isOtherFile);
  }

  /**
   * Judges a file by the saved list of what earlier exports wrote. A file that is not listed, or was
   * changed since, is `unrelated`.
   */
  async judgeByRecord(file: TargetFile): Promise<FileVerdict> {
    const entries = await this.matchingEntries(file);
    if (entries.length === 0) return 'unrelated';
    const ofThisFolder = entries.filter(({ folder }) => isSameFolder(folder, this.folder));
    if (ofThisFolder.length === 0) return 'needsConsent';
    this.hasFoundEarlierExport = true;
    const hasAllSources = (isFound: (source: RecordedSource) => boolean): boolean =>
      ofThisFolder.some(({ sources }) => sources.every(isFound));
    const finder = this.sourceFinder;
    if (hasAllSources((source) => finder.exists(source))) return 'ours';
    if ((await this.sourcesWithSameBytes(file)).length > 0) return 'ours';
    return hasAllSources((source) => finder.exists(source) || finder.wasProbablyEdited(source))
      ? 'probablyOurs'
      : 'needsConsent';
  }

  /**
   * Judges an existing file by comparing it with the files to export. This finds the copies of an export that was
   * interrupted before it could save its list of written files.
   */
  private async judgeByContent(file: TargetFile): Promise<FileVerdict> {
    if (!this.hashOf) return 'unrelated';
    const name = basename(file.path);
    const playlists = this.playlistsByName.get(name);
    if (playlists) {
      const hash = await this.hashOf(file.path, file.stats);
      return hash && playlists.some((playlist) => hashOfPlaylistCopy(playlist) === hash) ? 'ours' : 'unrelated';
    }
    // Every copy except a playlist has a number of at least two digits in its name.
    if (!/\d\d/.test(name)) return 'unrelated';
    const sources = await this.sourcesWithSameBytes(file);
    if (sources.some((item) => withoutNumbers(item.name) === withoutNumbers(name))) return 'ours';
    // The file may be an earlier copy of a file that was renamed since. That is ruled out if earlier exports
    // saved a list of their files, because the copy would be in it. Empty files all have the same bytes, so a
    // match between them proves nothing.
    const mayBeOldCopy = sources.length > 0 && this.entriesByPath.size === 0 && file.stats.size > 0n;
    return mayBeOldCopy ? 'needsConsent' : 'unrelated';
  }

  /** Decides whether an export of numbered copies may replace this regular file in the folder that it fills. */
  async judgeCopy(file: TargetFile): Promise<FileVerdict> {
    const verdict = await this.judgeByRecord(file);
    return verdict === 'unrelated' ? this.judgeByContent(file) : verdict;
  }
}
