// The journal records what each job does, for undo, recovery and the Activity list. Each job has a folder in the app's
// data:
//   steps.jsonl        the job's header, and then one record on each line
//   N.before, N.after  the old and new content of the file that step N wrote
//   renewals           the old and new ids of items that were rewritten or moved to another drive
//   rest.json          the remaining work for Retry or Resume, until that work is started
//   summary.json       written last, so a job without this file was interrupted

import { dirname, join } from 'node:path';
import { describeFailure } from '../../disk/fs/errors.ts';
import { fs } from '../../disk/fs/fs.ts';
import { type ItemId, tryLstat } from '../../disk/fs/identity.ts';
import type { Content, PagesChange } from '../../disk/order/pages-file.ts';
import { writeAtomically } from '../../disk/write/atomic-write.ts';
import { addToList } from '../../engine/group-by.ts';
import { logUnexpected } from '../../engine/log.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { type Message, message } from '../../messages/message.ts';
import type { Choice, ItemRef, JobEnding, JobRequest } from '../../shared/jobs.ts';
import type { Move } from '../../shared/paths.ts';
import { JournalFailure } from '../run/errors.ts';
import type { Reversal } from '../undo/reverse-job.ts';
import { type JournalRecord, JournalState, type StepChange } from './journal-state.ts';
import { headerFromVersion1, migrateVersion1Step, type Version1Header } from './journal-v1.ts';
import type { RecordedStep, Step, StepPath, StepTags, WriteStep } from './steps.ts';

const VERSION = 2;

const STEPS_FILE = 'steps.jsonl';
const SUMMARY_FILE = 'summary.json';
const REMAINING_WORK_FILE = 'rest.json';
const ID_CHANGES_FILE = 'renewals';

/** A folder that a job works in, and that is not inside another such folder. `drive` is its drive's id, if known. */
export interface RootFolder extends ItemRef {
  drive?: string;
}

/** What a job does: a user's request, or the undo or redo of another job. `JobHeader.reverses` has that job's id. */
export type Task = { type: 'request'; request: JobRequest } | { type: 'reversal'; reversal: Reversal };

/** What is known about a job when it starts. */
export interface JobHeader {
  id: string;
  kind?: string;
  /** The job's title. For an undo or redo, it is the title of the original job. */
  label: Message;
  startedAt: number;
  /** The folders that the job is going to change. */
  folders: string[];
  /** The outermost folders that the job reads or changes, on each of its drives. */
  rootFolders?: RootFolder[];
  /** The folder that the window showed when the job started. Undo in that folder applies to this job too. */
  origin?: ItemRef;
  /** The sort settings of the `origin` folder before and after the job. Set only if the job changes them. */
  view?: { before?: JsonSpec; after?: JsonSpec };
  /** Set if this job is an undo or a redo. `id` is the job that it reverses. */
  reverses?: { id: string; direction: 'undo' | 'redo' };
}

/** The part of a job's request that was not done. */
export interface RemainingWork {
  header: JobHeader;
  request: JobRequest;
}

/** What is known about a job when it has ended. */
export interface JobSummary extends JobHeader {
  endedAt: number;
  /** The folders that the job really changed. */
  changed: ItemRef[];
  /** The paths that undoing the job would change. If there are very many, their folders are listed instead. */
  paths: string[];
  movedFolders: Move[];
  /** Like `movedFolders`, plus folders that were trashed, restored or deleted. Older releases did not store it. */
  relocatedFolders?: Move[];
  /** Whether the job only deleted items permanently, so that it cannot be undone. */
  isFinal?: boolean;
  /** Whether the job was cancelled or interrupted after it had done a part of its work. */
  isUnfinished?: boolean;
  /** The total size of the file contents (N.before and N.after) that the journal keeps for this job. */
  bytes: number;
  /**
   * For an undo or redo that stopped early: the parts of the original job that it did not reverse, as the `group`
   * numbers of that job's steps.
   */
  left?: number[];
  ending?: JobEnding;
}

function readJsonLines(path: string): unknown[] {
  // A crash can leave a line incomplete. Such a line is not valid JSON, and is skipped.
  return (fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '').split('\n').flatMap((line) => {
    try {
      return line === '' ? [] : [JSON.parse(line)];
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return [];
    }
  });
}

/**
 * Converts a job's stored header or summary to the current format. Undefined if a newer release of the app wrote it.
 */
function toCurrentVersion<H extends JobHeader>(value: unknown): H | undefined {
  const { version, ...stored } = (value ?? {}) as { version?: number };
  if (version === 1) return headerFromVersion1<H>(stored as Version1Header);
  return version === VERSION ? (stored as H) : undefined;
}

/** The journal of one job. */
export class Journal {
  readonly state = new JournalState();
  readonly header: JobHeader;
  private readonly jobFolder: string;
  private stepsFile: number | undefined;
  /** The lines that are not in steps.jsonl yet. They are written together with the next line that cannot wait. */
  private unwrittenLines: string;
  private readonly isOptional: boolean;

  /** With `isOptional`, the job continues even if the journal cannot be written. */
  constructor(journalFolder: string, header: JobHeader, { isOptional = false } = {}) {
    this.isOptional = isOptional;
    this.header = header;
    this.jobFolder = join(journalFolder, header.id);
    this.unwrittenLines = `${JSON.stringify({ version: VERSION, ...header })}\n`;
  }

  /**
   * Opens the journal of an earlier job, to read it or to add to it. Returns undefined if there is no readable journal.
   */
  static open(journalFolder: string, id: string): Journal | undefined {
    const [first, ...records] = readJsonLines(join(journalFolder, id, STEPS_FILE));
    const header = toCurrentVersion<JobHeader>(first);
    if (!header) return undefined;
    const journal = new Journal(journalFolder, header);
    // The file may end in an incomplete line, so new records start on a new line.
    journal.unwrittenLines = '\n';
    for (const record of records) journal.state.apply(record as JournalRecord);
    const { steps, openStep } = journal.state;
    if ((first as { version: number }).version === 1)
      for (const step of openStep ? [...steps, openStep] : steps) migrateVersion1Step(step, header);
    return journal;
  }

  /**
   * Opens steps.jsonl if necessary, and runs `write`. An error is thrown as a `JournalFailure`, which stops the job.
   * A job that may run without a journal, such as a delete on a full disk, continues instead.
   */
  private withOpenFile(write: () => void): void {
    try {
      if (this.stepsFile === undefined) {
        fs.mkdirSync(this.jobFolder, { recursive: true, mode: 0o700 });
        this.stepsFile = fs.openSync(join(this.jobFolder, STEPS_FILE), 'a');
      }
      write();
    } catch (error) {
      if (this.isOptional) {
        logUnexpected('Writing the journal', error, ['ENOSPC', 'EDQUOT']);
        return;
      }
      const failure = describeFailure(error, message('job.cannot.writeJournal', { folder: dirname(this.jobFolder) }));
      throw new JournalFailure(failure.code, failure.userMessage, { cause: error });
    }
  }

  private add(record: JournalRecord, canWait = false): void {
    this.unwrittenLines += `${JSON.stringify(record)}\n`;
    if (!canWait) this.flush();
    this.state.apply(record);
  }

  flush(): void {
    this.withOpenFile(() => fs.writeFileSync(this.stepsFile as number, this.unwrittenLines));
    this.unwrittenLines = '';
  }

  begin<S extends Step>(step: S, tags: StepTags & { group: number }): RecordedStep<S> {
    const recorded: RecordedStep<S> = Object.assign(step, { ...tags, number: this.state.nextStepNumber });
    this.add({ step: recorded });
    return recorded;
  }

  beginWrite(to: WriteStep['to'], change: PagesChange, tags: StepTags & { group: number }): RecordedStep<WriteStep> {
    this.withOpenFile(() => {
      for (const side of ['before', 'after'] as const)
        if (change[side]) fs.writeFileSync(join(this.jobFolder, `${this.state.nextStepNumber}.${side}`), change[side]);
    });
    return this.begin({ type: 'write', to, existed: change.before !== null, exists: change.after !== null }, tags);
  }

  amend({ number }: RecordedStep, change: StepChange): void {
    this.add({ amend: number, change });
  }

  /**
   * Marks a change on the disk as done. This line of the journal is not written at once. If a crash loses it, recovery
   * sees on the disk that the change has happened.
   */
  done({ number }: RecordedStep): void {
    this.add({ done: number }, true);
  }

  dropFrom(number: number): void {
    this.add({ dropFrom: number });
  }

  recordTask(task: Task): void {
    this.add({ task }, true);
  }

  recordChoices(choices: Record<string, Choice>): void {
    this.add({ choices }, true);
  }

  recordSkipped(skipped: string[]): void {
    this.add({ skipped }, true);
  }

  recordMerge(folder: string, sources: string[]): void {
    this.add({ merge: { folder, sources } }, true);
  }

  recordScratchFolder(folder: string): void {
    if (!this.state.scratchFolders.has(folder)) this.add({ scratch: folder });
  }

  recordUnfinished(unfinished: StepPath[]): void {
    this.add({ unfinished });
  }

  recordCopying(path: string, source: string): void {
    this.add({ copying: { path, source } });
  }

  recordIdChanges(pairs: [oldId: ItemId, newId: ItemId][]): void {
    this.withOpenFile(() => fs.appendFileSync(join(this.jobFolder, ID_CHANGES_FILE), `\n${JSON.stringify(pairs)}`));
  }

  /** The old and new content of the file that a step wrote. Undefined if these contents were removed to save space. */
  changeOf({ number, existed, exists }: RecordedStep<WriteStep>): PagesChange | undefined {
    const read = (side: string, isKept: boolean): Content =>
      isKept ? fs.readFileSync(join(this.jobFolder, `${number}.${side}`)) : null;
    try {
      return { before: read('before', existed), after: read('after', exists) };
    } catch (error) {
      logUnexpected('Reading the journal', error, ['ENOENT']);
      return undefined;
    }
  }

  /** When the last line was added to the job's steps.jsonl. */
  get writtenAt(): number {
    return fs.statSync(join(this.jobFolder, STEPS_FILE)).mtimeMs;
  }

  get hasIdChanges(): boolean {
    return fs.existsSync(join(this.jobFolder, ID_CHANGES_FILE));
  }

  get contentBytes(): number {
    return this.stepsFile === undefined
      ? 0
      : contentFilesIn(this.jobFolder).reduce((sum, path) => sum + fs.statSync(path).size, 0);
  }

  /**
   * Writes the job's summary. The steps are flushed to the disk first. Without that, a power cut could make the next
   * start recover a job that had already ended.
   */
  end(summary: JobSummary, remainingWork?: RemainingWork): void {
    this.flush();
    this.withOpenFile(() => {
      fs.fsyncSync(this.stepsFile as number);
      if (remainingWork)
        writeAtomically(
          join(this.jobFolder, REMAINING_WORK_FILE),
          JSON.stringify({ version: VERSION, ...remainingWork }),
        );
      writeAtomically(join(this.jobFolder, SUMMARY_FILE), JSON.stringify({ version: VERSION, ...summary }));
    });
  }

  close(): void {
    if (this.stepsFile !== undefined) fs.closeSync(this.stepsFile);
    this.stepsFile = undefined;
  }
}

const namesIn = (path: string): string[] => (tryLstat(path, true)?.isDirectory() ? fs.readdirSync(path) : []);

const contentFilesIn = (jobFolder: string): string[] =>
  namesIn(jobFolder)
    .filter((name) => /^\d+\./.test(name))
    .map((name) => join(jobFolder, name));

/** All jobs in the journal: the ended jobs, oldest first, and the interrupted jobs. */
export function readJournals(journalFolder: string): { ended: JobSummary[]; interrupted: JobHeader[] } {
  const ended: JobSummary[] = [];
  const interrupted: JobHeader[] = [];
  for (const id of namesIn(journalFolder)) {
    const [summary] = readJsonLines(join(journalFolder, id, SUMMARY_FILE));
    const header = summary ? undefined : Journal.open(journalFolder, id)?.header;
    const migrated = toCurrentVersion<JobSummary>(summary);
    if (migrated) ended.push(migrated);
    else if (header) interrupted.push(header);
  }
  return { ended: ended.sort((a, b) => a.endedAt - b.endedAt), interrupted };
}

/** Maps the old id of an item to the ids that jobs gave the item afterwards. */
export function readIdChanges(journalFolder: string): Map<ItemId, ItemId[]> {
  const idChanges = new Map<ItemId, ItemId[]>();
  for (const id of namesIn(journalFolder))
    for (const [oldId, newId] of readJsonLines(join(journalFolder, id, ID_CHANGES_FILE)).flat() as [ItemId, ItemId][])
      addToList(idChanges, oldId, newId);
  return idChanges;
}

export const forgetJob = (journalFolder: string, id: string): void =>
  fs.rmSync(join(journalFolder, id), { recursive: true, force: true });

/**
 * Deletes the copies of old and new file contents that a job's journal keeps for Undo. The rest of the journal stays.
 */
export function forgetContents(journalFolder: string, id: string): void {
  for (const path of contentFilesIn(join(journalFolder, id))) fs.rmSync(path, { force: true });
}

export const hasRemainingWork = (journalFolder: string, id: string): boolean =>
  fs.existsSync(join(journalFolder, id, REMAINING_WORK_FILE));

export function readRemainingWork(journalFolder: string, id: string): RemainingWork | undefined {
  const [stored] = readJsonLines(join(journalFolder, id, REMAINING_WORK_FILE)) as (RemainingWork & {
    version: number;
  })[];
  return stored?.version === VERSION ? { header: stored.header, request: stored.request } : undefined;
}

export function forgetRemainingWork(journalFolder: string, id: string): void {
  if (hasRemainingWork(journalFolder, id)) fs.rmSync(join(journalFolder, id, REMAINING_WORK_FILE));
}
