import type { Choice } from '../../shared/jobs.ts';
import type { Task } from './journal.ts';
import type { MoveStep, RecordedStep, StepPath } from './steps.ts';

export type StepChange = Partial<Pick<MoveStep, 'copy' | 'state' | 'leavesRemains'>>;

/** One line of steps.jsonl, the log of what a job does. Lines have no type field, so their keys tell them apart. */
export type JournalRecord =
  | { step: RecordedStep }
  | { amend: number; change: StepChange }
  | { done: number }
  /** The step with this number and all later steps were rolled back, or never happened. */
  | { dropFrom: number }
  /** A folder that may hold an incomplete copy under a hidden temporary name. */
  | { scratch: string }
  /**
   * The items that are being created directly under their final names, and so may be incomplete after a crash. This
   * list replaces any earlier list.
   */
  | { unfinished: StepPath[] }
  /** The file that is being copied under its final name. */
  | { copying: { path: string; source: string } }
  /** This record and the three below hold what is needed to resume an interrupted job. */
  | { task: Task }
  | { choices: Record<string, Choice> }
  | { skipped: string[] }
  | { merge: { folder: string; sources: string[] } };

/** The state of a job, built by replaying the lines of its log (steps.jsonl) in order. */
export class JournalState {
  readonly steps: RecordedStep[] = [];
  /**
   * The change on the disk that was started but not marked as done. After a crash, only the disk
   * shows whether it happened.
   */
  openStep: RecordedStep | undefined;
  /** The folders that may hold an incomplete copy. */
  readonly scratchFolders = new Set<string>();
  unfinished: StepPath[] = [];
  copying: { path: string; source: string } | undefined;
  /** The number that the next step gets. */
  nextStepNumber = 0;
  task: Task | undefined;
  /** The user's answers to name conflicts, except Replace. The key is the path of the item being copied or moved. */
  readonly choices: Record<string, Choice> = {};
  /**
   * The paths of the copied or moved items for which the user chose Replace. Retry asks about them again, because the
   * item that would be replaced may have changed.
   */
  readonly replacing = new Set<string>();
  /** The paths of the requested items that the job leaves out. */
  skipped: string[] = [];
  /** Maps each existing folder that another folder is merged into to the paths of the incoming items, in order. */
  readonly merges = new Map<string, string[]>();

  private applyChoices(choices: Record<string, Choice>): void {
    for (const [path, choice] of Object.entries(choices)) {
      if (choice === 'replace') this.replacing.add(path);
      else this.choices[path] = choice;
    }
  }

  apply(record: JournalRecord): void {
    if ('step' in record) {
      this.openStep = record.step;
      this.nextStepNumber = record.step.number + 1;
    } else if ('amend' in record) Object.assign(this.openStep ?? {}, record.change);
    else if ('task' in record) this.task = record.task;
    else if ('copying' in record) this.copying = record.copying;
    else if ('skipped' in record) this.skipped = record.skipped;
    else if ('merge' in record) {
      const { folder, sources } = record.merge;
      this.merges.set(folder, (this.merges.get(folder) ?? []).concat(sources));
    } else if ('choices' in record) this.applyChoices(record.choices);
    else if ('scratch' in record) this.scratchFolders.add(record.scratch);
    else if ('unfinished' in record) this.unfinished = record.unfinished;
    else {
      if ('done' in record && this.openStep) this.steps.push(this.openStep);
      while ('dropFrom' in record && (this.steps.at(-1)?.number ?? -1) >= record.dropFrom) this.steps.pop();
      this.openStep = undefined;
    }
  }
}
