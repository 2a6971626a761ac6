// Each job has a folder in the app's data. Recovery, undo and the activity list all read it.
//   steps.jsonl   a header, then one record on each line
//   N.before, N.after   the contents of step N's file
//   renewals      the items that became others, by a move between devices or a rewrite
//   rest.json     what is left for Retry or Resume, until that is started
//   summary.json  written last: a job without one was interrupted

import { dirname, join } from 'node:path';
import { describeFailure } from '../../disk/fs/errors.ts';
import { fs } from '../../disk/fs/fs.ts';
import { type ItemId, tryLstat } from '../../disk/fs/identity.ts';
import type { Content, PagesChange } from '../../disk/order/pages-file.ts';
import { writeAtomically } from '../../disk/write/atomic-write.ts';
import { logUnexpected } from '../../engine/log.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { type Message, message } from '../../messages/message.ts';
import type { Choice, ItemRef, JobEnding, JobRequest } from '../../shared/jobs.ts';
import type { Move } from '../../shared/paths.ts';
import { JournalFailure } from '../run/errors.ts';
import type { Reversal } from '../undo/reverse-job.ts';
import { headerFromVersion1, migrateVersion1Step, type Version1Header } from './journal-v1.ts';
import type { Location, MoveStep, Recorded, Step, StepTags, WriteStep } from './steps.ts';

const VERSION = 2;

export interface RootFolder extends ItemRef {
  drive?: string;
}

/** A user's request, or the reversal of the job that the header names. */
export type Task = { request: JobRequest } | { reversal: Reversal };

export interface Header {
  id: string;
  kind?: string;
  /** The job's title. For an undo or redo, it is the title of the original job. */
  label: Message;
  startedAt: number;
  /** The folders that it is to change. */
  folders: string[];
  /** On each drive that the job reads or changes, its outermost folders. */
  rootFolders?: RootFolder[];
  /** The folder that was shown, from which it can be undone too. */
  origin?: ItemRef;
  /** The sort of that folder before and after, if the job changes it. */
  view?: { before?: JsonSpec; after?: JsonSpec };
  reverses?: { id: string; direction: 'undo' | 'redo' };
}

const REST = 'rest.json';

export interface Rest {
  header: Header;
  request: JobRequest;
}

export interface Summary extends Header {
  endedAt: number;
  /** The folders that it did change. */
  changed: ItemRef[];
  /** What reversing it would touch: the paths, or their folders if they are many. */
  paths: string[];
  movedFolders: Move[];
  /** Like `movedFolders`, with the folders that were trashed, restored or deleted. Absent in version 1. */
  relocatedFolders?: Move[];
  /** Whether it did nothing but delete for good, which leaves nothing to undo. */
  isFinal?: boolean;
  /** Whether the job was cancelled or interrupted after it had done a part of its work. */
  isUnfinished?: boolean;
  /** The size of the contents that are kept for it. */
  bytes: number;
  /** For a job that reverses another: the groups that are left of that one. */
  left?: number[];
  ending?: JobEnding;
}

type StepChange = Partial<Pick<MoveStep, 'copy' | 'state' | 'leavesRemains'>>;

type JournalRecord =
  | { step: Recorded }
  | { amend: number; change: StepChange }
  | { done: number }
  /** This step and all later ones cancel out, or never happened. */
  | { dropFrom: number }
  /** A folder in which an unfinished copy may lie. */
  | { scratch: string }
  /** The items that are being made under their final names, in place of any noted before. */
  | { unfinished: Location[] }
  /** The file that is being copied under its final name. */
  | { copying: { path: string; source: string } }
  /** With the following records, an interrupted job can be resumed. */
  | { task: Task }
  | { choices: Record<string, Choice> }
  | { skipped: string[] }
  | { merge: { folder: string; sources: string[] } };

/** What the records so far add up to. */
export class Log {
  readonly steps: Recorded[] = [];
  /** A step that was begun and may or may not have happened. */
  open: Recorded | undefined;
  readonly scratch = new Set<string>();
  unfinished: Location[] = [];
  copying: { path: string; source: string } | undefined;
  count = 0;
  task: Task | undefined;
  /** By the path of an item, the answer to its conflict. */
  readonly choices: Record<string, Choice> = {};
  /** The items that are to replace others. That is asked again in a second try, as the item there may be another. */
  readonly replacing = new Set<string>();
  /** The request's items that the job leaves out. */
  skipped: string[] = [];
  /** By the path of a folder, the items that are merged into it, in order. */
  readonly merges = new Map<string, string[]>();

  private applyChoices(choices: Record<string, Choice>): void {
    for (const [path, choice] of Object.entries(choices)) {
      if (choice === 'replace') this.replacing.add(path);
      else this.choices[path] = choice;
    }
  }

  apply(record: JournalRecord): void {
    if ('step' in record) [this.open, this.count] = [record.step, record.step.number + 1];
    else if ('amend' in record) Object.assign(this.open ?? {}, record.change);
    else if ('task' in record) this.task = record.task;
    else if ('copying' in record) this.copying = record.copying;
    else if ('skipped' in record) this.skipped = record.skipped;
    else if ('merge' in record) {
      const { folder, sources } = record.merge;
      this.merges.set(folder, (this.merges.get(folder) ?? []).concat(sources));
    } else if ('choices' in record) this.applyChoices(record.choices);
    else if ('scratch' in record) this.scratch.add(record.scratch);
    else if ('unfinished' in record) this.unfinished = record.unfinished;
    else {
      if ('done' in record && this.open) this.steps.push(this.open);
      while ('dropFrom' in record && (this.steps.at(-1)?.number ?? -1) >= record.dropFrom) this.steps.pop();
      this.open = undefined;
    }
  }
}

function parsedLines(path: string): unknown[] {
  // A kill can cut a line short.
  return (fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '').split('\n').flatMap((line) => {
    try {
      return line === '' ? [] : [JSON.parse(line)];
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return [];
    }
  });
}

/** A header or a summary. Undefined for one of a later release. */
function inThisVersion<H extends Header>(value: unknown): H | undefined {
  const { version, ...stored } = (value ?? {}) as { version?: number };
  if (version === 1) return headerFromVersion1<H>(stored as Version1Header);
  return version === VERSION ? (stored as H) : undefined;
}

export class Journal {
  readonly log = new Log();
  readonly header: Header;
  private readonly home: string;
  private file: number | undefined;
  /** Records that need not be on the disk before the next one is. */
  private waiting: string;
  private readonly isOptional: boolean;

  /** With `isOptional`, the job goes on where the journal cannot be written. */
  constructor(store: string, header: Header, { isOptional = false } = {}) {
    this.isOptional = isOptional;
    this.header = header;
    this.home = join(store, header.id);
    this.waiting = `${JSON.stringify({ version: VERSION, ...header })}\n`;
  }

  /** The journal of an earlier job, to read or to go on with. */
  static open(store: string, id: string): Journal | undefined {
    const [first, ...records] = parsedLines(join(store, id, 'steps.jsonl'));
    const header = inThisVersion<Header>(first);
    if (!header) return undefined;
    const journal = new Journal(store, header);
    journal.waiting = '\n';
    for (const record of records) journal.log.apply(record as JournalRecord);
    const { steps, open } = journal.log;
    if ((first as { version: number }).version === 1)
      for (const step of open ? [...steps, open] : steps) migrateVersion1Step(step, header);
    return journal;
  }

  private writing(write: () => void): void {
    try {
      if (this.file === undefined) {
        fs.mkdirSync(this.home, { recursive: true, mode: 0o700 });
        this.file = fs.openSync(join(this.home, 'steps.jsonl'), 'a');
      }
      write();
    } catch (error) {
      if (this.isOptional) {
        logUnexpected('Writing the journal', error, ['ENOSPC', 'EDQUOT']);
        return;
      }
      const failure = describeFailure(error, message('job.cannot.writeJournal', { folder: dirname(this.home) }));
      throw new JournalFailure(failure.code, failure.userMessage, { cause: error });
    }
  }

  private add(record: JournalRecord, canWait = false): void {
    this.waiting += `${JSON.stringify(record)}\n`;
    if (!canWait) this.flush();
    this.log.apply(record);
  }

  flush(): void {
    this.writing(() => fs.writeFileSync(this.file as number, this.waiting));
    this.waiting = '';
  }

  begin<S extends Step>(step: S, tags: StepTags & { group: number }): Recorded<S> {
    const recorded: Recorded<S> = Object.assign(step, { ...tags, number: this.log.count });
    this.add({ step: recorded });
    return recorded;
  }

  beginWrite(to: WriteStep['to'], change: PagesChange, tags: StepTags & { group: number }): Recorded<WriteStep> {
    this.writing(() => {
      for (const side of ['before', 'after'] as const)
        if (change[side]) fs.writeFileSync(join(this.home, `${this.log.count}.${side}`), change[side]);
    });
    return this.begin({ type: 'write', to, existed: change.before !== null, exists: change.after !== null }, tags);
  }

  amend({ number }: Recorded, change: StepChange): void {
    this.add({ amend: number, change });
  }

  /** Whether a step is done can also be seen on the disk, so this record waits for the next. */
  done({ number }: Recorded): void {
    this.add({ done: number }, true);
  }

  dropFrom(number: number): void {
    this.add({ dropFrom: number });
  }

  noteTask(task: Task): void {
    this.add({ task }, true);
  }

  noteChoices(choices: Record<string, Choice>): void {
    this.add({ choices }, true);
  }

  noteSkipped(skipped: string[]): void {
    this.add({ skipped }, true);
  }

  noteMerge(folder: string, sources: string[]): void {
    this.add({ merge: { folder, sources } }, true);
  }

  noteScratch(folder: string): void {
    if (!this.log.scratch.has(folder)) this.add({ scratch: folder });
  }

  noteUnfinished(unfinished: Location[]): void {
    this.add({ unfinished });
  }

  noteCopying(path: string, source: string): void {
    this.add({ copying: { path, source } });
  }

  noteRenewals(pairs: [old: ItemId, renewed: ItemId][]): void {
    this.writing(() => fs.appendFileSync(join(this.home, 'renewals'), `\n${JSON.stringify(pairs)}`));
  }

  /** Undefined once the contents have made way for newer ones. */
  changeOf({ number, existed, exists }: Recorded<WriteStep>): PagesChange | undefined {
    const read = (side: string, isKept: boolean): Content =>
      isKept ? fs.readFileSync(join(this.home, `${number}.${side}`)) : null;
    try {
      return { before: read('before', existed), after: read('after', exists) };
    } catch (error) {
      logUnexpected('Reading the journal', error, ['ENOENT']);
      return undefined;
    }
  }

  /** When the last record was written. */
  get writtenAt(): number {
    return fs.statSync(join(this.home, 'steps.jsonl')).mtimeMs;
  }

  get hasRenewals(): boolean {
    return fs.existsSync(join(this.home, 'renewals'));
  }

  get contentBytes(): number {
    return this.file === undefined ? 0 : contentsIn(this.home).reduce((sum, path) => sum + fs.statSync(path).size, 0);
  }

  /** Synced, or a power cut could have the next start recover a job that had long ended. */
  end(summary: Summary, rest?: Rest): void {
    this.flush();
    this.writing(() => {
      fs.fsyncSync(this.file as number);
      if (rest) writeAtomically(join(this.home, REST), JSON.stringify({ version: VERSION, ...rest }));
      writeAtomically(join(this.home, 'summary.json'), JSON.stringify({ version: VERSION, ...summary }));
    });
  }

  close(): void {
    if (this.file !== undefined) fs.closeSync(this.file);
    this.file = undefined;
  }
}

const namesIn = (path: string): string[] => (tryLstat(path, true)?.isDirectory() ? fs.readdirSync(path) : []);

const contentsIn = (home: string): string[] =>
  namesIn(home)
    .filter((name) => /^\d+\./.test(name))
    .map((name) => join(home, name));

/** The jobs on record: those that ended, oldest first, and those that did not. */
export function readJournals(store: string): { ended: Summary[]; interrupted: Header[] } {
  const [ended, interrupted]: [Summary[], Header[]] = [[], []];
  for (const id of namesIn(store)) {
    const [summary] = parsedLines(join(store, id, 'summary.json'));
    const header = summary ? undefined : Journal.open(store, id)?.header;
    const migrated = inThisVersion<Summary>(summary);
    if (migrated) ended.push(migrated);
    else if (header) interrupted.push(header);
  }
  return { ended: ended.sort((a, b) => a.endedAt - b.endedAt), interrupted };
}

/** From each identity to those that its item has had since. */
export function readRenewals(store: string): Map<ItemId, ItemId[]> {
  const renewals = new Map<ItemId, ItemId[]>();
  for (const id of namesIn(store))
    for (const [old, renewed] of parsedLines(join(store, id, 'renewals')).flat() as [ItemId, ItemId][])
      if (!renewals.get(old)?.push(renewed)) renewals.set(old, [renewed]);
  return renewals;
}

export const forgetJob = (store: string, id: string): void =>
  fs.rmSync(join(store, id), { recursive: true, force: true });

export function forgetContents(store: string, id: string): void {
  for (const path of contentsIn(join(store, id))) fs.rmSync(path, { force: true });
}

export const hasRest = (store: string, id: string): boolean => fs.existsSync(join(store, id, REST));

export function readRest(store: string, id: string): Rest | undefined {
  const [stored] = parsedLines(join(store, id, REST)) as (Rest & { version: number })[];
  return stored?.version === VERSION ? { header: stored.header, request: stored.request } : undefined;
}

export function forgetRest(store: string, id: string): void {
  if (hasRest(store, id)) fs.rmSync(join(store, id, REST));
}
