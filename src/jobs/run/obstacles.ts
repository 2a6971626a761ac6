import { randomUUID } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { faultOnDrive, takesLinks, validName } from '../../disk/drives/drive-rules.ts';
import { fileSystemOf } from '../../disk/drives/file-systems.ts';
import { pathIn, readNames } from '../../disk/fs/fs.ts';
import { lstatOf } from '../../disk/fs/identity.ts';
import { numberedName } from '../../disk/fs/names.ts';
import type { Neighbours } from '../../disk/write/copy.ts';
import { looseForm } from '../../engine/names/validity.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { message } from '../../messages/message.ts';
import type { Answer, Choice, Obstacle, Question } from '../../shared/jobs.ts';
import { followingMoves, type Move } from '../../shared/paths.ts';

/** Asks the user about what a drive cannot do, and remembers the answers that are for all. */
export class Obstacles {
  /** The items that the user has had left out. */
  skipped = new Set<string>();
  private readonly ask: (question: Question) => Promise<Answer>;
  private readonly answers = new Map<Obstacle['kind'], Choice>();
  private lastFolder = { path: '', takesAnything: true };

  constructor(ask: Obstacles['ask']) {
    this.ask = ask;
  }

  private async choiceFor(obstacle: Obstacle): Promise<Choice> {
    const known = this.answers.get(obstacle.kind);
    if (known) return known;
    const { choice, forAll } = await this.ask({ id: randomUUID(), obstacle });
    if (forAll) this.answers.set(obstacle.kind, choice);
    return choice;
  }

  /** Gives the name that an item gets on a folder's drive, or nothing if it is to be left out. */
  async admit(path: string, stats: BigIntStats, folder: string, neighbours?: Neighbours): Promise<string | undefined> {
    const name = basename(path);
    if (this.lastFolder.path !== folder) this.lastFolder = { path: folder, ...fileSystemOf(folder) };
    if (this.lastFolder.takesAnything) return name;
    if (this.skipped.has(path)) return undefined;
    if (stats.isSymbolicLink() && !takesLinks(folder)) {
      await this.choiceFor({ kind: 'link', name });
      return void this.skipped.add(path);
    }
    const fault = faultOnDrive(folder, name) ?? (neighbours?.isTwin() ? message('job.cause.similarName') : undefined);
    if (!fault) return name;
    const [valid, taken] = [validName(name, stats.isDirectory()), new Set(neighbours?.names.map(looseForm))];
    let offer = valid;
    for (let number = 2; taken.has(looseForm(offer)); number++)
      offer = numberedName(valid, stats.isDirectory(), number);
    if ((await this.choiceFor({ kind: 'name', name, fault, offer })) !== 'rename') return void this.skipped.add(path);
    neighbours?.names.push(offer);
    return offer;
  }

  follow(move: Move): void {
    this.skipped = new Set(Array.from(this.skipped, followingMoves([move])));
  }

  /** Whether nothing is left at a path but what was skipped, and its order. */
  isSkipped(path: string): boolean {
    if (this.skipped.has(path)) return true;
    const names = lstatOf(path)?.isDirectory() ? readNames(path).filter((name) => name !== PAGES_FILE) : [];
    return names.length > 0 && names.every((name) => this.isSkipped(pathIn(path, name)));
  }

  async mayDelete(path: string, isFolder: boolean): Promise<boolean> {
    return (await this.choiceFor({ kind: 'trash', name: basename(path), isFolder })) === 'delete';
  }
}
