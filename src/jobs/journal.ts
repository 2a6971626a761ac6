// Each job has a folder in the app's data. Recovery, undo and the activity list all read it.
//   steps.jsonl   a header, then one record on each line
//   N.before, N.after   the contents of step N's file
//   renewals      the items that became others, by a move between devices or a rewrite
//   summary.json  written last: a job without one was interrupted
import { join } from 'node:path';
import { writeAtomically } from '../disk/atomic-write.ts';
import { describeFailure } from '../disk/errors.ts';
import { fs } from '../disk/fs.ts';
import type { ItemId } from '../disk/identity.ts';
import type { Content, PagesChange } from '../disk/pages-file.ts';
import type { JsonSpec } from '../engine/spec.ts';
import type { ItemRef } from '../shared/jobs.ts';
import type { Move } from '../shared/paths.ts';
import { JournalFailure } from './errors.ts';
import type { Location, MoveStep, Recorded, Step, WriteStep } from './steps.ts';

const VERSION = 1;

export interface Header {
  id: string;
  label: string;
  startedAt: number;
  /** The folders that it is to change. */
  folders: string[];
  /** In the journal: the outermost of those, which the job itself does not move. */
  lasting?: ItemRef[];
  /** The folder that was shown, from which it can be undone too. */
  origin?: ItemRef;
  /** The sort of that folder before and after, if the job changes it. */
  view?: { before?: JsonSpec; after?: JsonSpec };
  reverses?: { id: string; direction: 'undo' | 'redo' };
}

export interface Summary extends Header {
  endedAt: number;
  /** The folders that it did change. */
  changed: ItemRef[];
  /** What reversing it would touch: the paths, or their folders if they are many. */
  paths: string[];
  movedFolders: Move[];
  /** The folders that reversing it would put in the trash. */
  madeFolders: string[];
  /** Whether it did nothing but delete for good, which leaves nothing to undo. */
  isFinal?: boolean;
  /** The size of the contents that are kept for it. */
  bytes: number;
  /** For a job that reverses another: the groups that are left of that one, if they are worth another try. */
  left?: number[];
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
  | { unfinished: Location[] };

/** What the records so far add up to. */
export class Log {
  readonly steps: Recorded[] = [];
  /** A step that was begun and may or may not have happened. */
  open: Recorded | undefined;
  readonly scratch = new Set<string>();
  unfinished: Location[] = [];
  count = 0;

  apply(record: JournalRecord): void {
    if ('step' in record) [this.open, this.count] = [record.step, record.step.number + 1];
    else if ('amend' in record) Object.assign(this.open ?? {}, record.change);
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
    } catch {
      return [];
    }
  });
}

function ofThisVersion<T>(value: unknown): T | undefined {
  return (value as { version?: number } | undefined)?.version === VERSION ? (value as T) : undefined;
}

export class Journal {
  readonly log = new Log();
  readonly header: Header;
  private readonly home: string;
  private file: number | undefined;
  /** Records that need not be on the disk before the next one is. */
  private waiting: string;

  constructor(store: string, header: Header) {
    this.header = header;
    this.home = join(store, header.id);
    this.waiting = `${JSON.stringify({ version: VERSION, ...header })}\n`;
  }

  /** The journal of an earlier job, to read or to go on with. */
  static open(store: string, id: string): Journal | undefined {
    const [first, ...records] = parsedLines(join(store, id, 'steps.jsonl'));
    const header = ofThisVersion<Header>(first);
    if (!header) return undefined;
    const journal = new Journal(store, header);
    journal.waiting = '\n';
    for (const record of records) journal.log.apply(record as JournalRecord);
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
      const { code, message } = describeFailure(error, `OrderDir cannot keep its record of changes in ${this.home}`);
      throw new JournalFailure(code, message);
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

  begin<S extends Step>(step: S, group: number): Recorded<S> {
    const recorded = Object.assign(step, { number: this.log.count, group });
    this.add({ step: recorded });
    return recorded;
  }

  beginWrite(to: WriteStep['to'], change: PagesChange, group: number): Recorded<WriteStep> {
    this.writing(() => {
      for (const side of ['before', 'after'] as const)
        if (change[side]) fs.writeFileSync(join(this.home, `${this.log.count}.${side}`), change[side]);
    });
    return this.begin({ type: 'write', to, existed: change.before !== null, exists: change.after !== null }, group);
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

  noteScratch(folder: string): void {
    if (!this.log.scratch.has(folder)) this.add({ scratch: folder });
  }

  noteUnfinished(unfinished: Location[]): void {
    this.add({ unfinished });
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
    } catch {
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

  /** Synced, or a power cut could have the next start roll back a job that had long ended. */
  end(summary: Summary): void {
    this.flush();
    this.writing(() => {
      fs.fsyncSync(this.file as number);
      writeAtomically(join(this.home, 'summary.json'), JSON.stringify({ version: VERSION, ...summary }));
    });
  }

  close(): void {
    if (this.file !== undefined) fs.closeSync(this.file);
    this.file = undefined;
  }
}

const namesIn = (path: string): string[] => (fs.existsSync(path) ? fs.readdirSync(path) : []);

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
    if (ofThisVersion(summary)) ended.push(summary as Summary);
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
