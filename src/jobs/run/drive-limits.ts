import { randomUUID } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { nameErrorOnDrive, supportsLinks, toValidName } from '../../disk/drives/drive-rules.ts';
import { fileSystemOf } from '../../disk/drives/file-systems.ts';
import { pathIn, readNames } from '../../disk/fs/fs.ts';
import { lstatOf } from '../../disk/fs/identity.ts';
import { numberedName } from '../../disk/fs/names.ts';
import type { CopySiblings } from '../../disk/write/copy.ts';
import { caseInsensitiveKey } from '../../engine/names/validity.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { message } from '../../messages/message.ts';
import type { Answer, Choice, Obstacle, Question } from '../../shared/jobs.ts';
import { createPathMapper, type Move } from '../../shared/paths.ts';

/**
 * Asks the user what to do when a drive refuses a name or a link, or has no trash. If the user applies an answer to all
 * items, the same question is not asked again.
 */
export class DriveLimits {
  /** The paths of the items that the user chose to skip. */
  skipped = new Set<string>();
  private readonly ask: (question: Question) => Promise<Answer>;
  private readonly answers = new Map<Obstacle['kind'], Choice>();
  /** The file system of the last target folder. It is cached because a job asks about one folder many times. */
  private lastFolder: (ReturnType<typeof fileSystemOf> & { path: string }) | undefined;

  constructor(ask: DriveLimits['ask']) {
    this.ask = ask;
  }

  private async choiceFor(obstacle: Obstacle): Promise<Choice> {
    const known = this.answers.get(obstacle.kind);
    if (known) return known;
    const { choice, forAll } = await this.ask({ type: 'obstacle', id: randomUUID(), obstacle });
    if (forAll) this.answers.set(obstacle.kind, choice);
    return choice;
  }

  /**
   * Returns the name that an item gets on the drive of `folder`. If the drive refuses the item's name, the user is
   * offered a valid one. Returns undefined if the item is to be skipped.
   */
  async resolveName(
    path: string,
    stats: BigIntStats,
    folder: string,
    neighbours?: CopySiblings,
  ): Promise<string | undefined> {
    const name = basename(path);
    if (this.lastFolder?.path !== folder) this.lastFolder = { path: folder, ...fileSystemOf(folder) };
    if (this.lastFolder.allowsAllNamesAndLinks) return name;
    if (this.skipped.has(path)) return undefined;
    if (stats.isSymbolicLink() && !supportsLinks(folder)) {
      await this.choiceFor({ kind: 'link', name });
      this.skipped.add(path);
      return undefined;
    }
    const problem =
      nameErrorOnDrive(folder, name) ?? (neighbours?.hasNameCollision() ? message('job.cause.similarName') : undefined);
    if (!problem) return name;
    const valid = toValidName(name, stats.isDirectory());
    const taken = new Set(neighbours?.names.map(caseInsensitiveKey));
    let offer = valid;
    for (let number = 2; taken.has(caseInsensitiveKey(offer)); number++)
      offer = numberedName(valid, stats.isDirectory(), number);
    const choice = await this.choiceFor({ kind: 'name', name, cause: problem, offer });
    if (choice !== 'rename') {
      this.skipped.add(path);
      return undefined;
    }
    neighbours?.names.push(offer);
    return offer;
  }

  /** Updates the skipped paths after an item or a folder above it was renamed. */
  followMove(move: Move): void {
    this.skipped = new Set(Array.from(this.skipped, createPathMapper([move])));
  }

  /** Whether the item at `path` was skipped, or is a folder that holds only skipped items and perhaps a pages.yaml. */
  isSkipped(path: string): boolean {
    if (this.skipped.has(path)) return true;
    const names = lstatOf(path)?.isDirectory() ? readNames(path).filter((name) => name !== PAGES_FILE) : [];
    return names.length > 0 && names.every((name) => this.isSkipped(pathIn(path, name)));
  }

  async mayDelete(path: string, isFolder: boolean): Promise<boolean> {
    return (await this.choiceFor({ kind: 'trash', name: basename(path), isFolder })) === 'delete';
  }
}
