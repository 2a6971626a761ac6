import type { ReactNode } from 'react';
import type { Choice } from '../../../shared/jobs.ts';
import { call } from '../../app/api.ts';
import { useJobs } from '../../app/jobs.ts';
import { report } from '../../app/store.ts';
import { ConflictDialog } from './ConflictDialog.tsx';
import { ObstacleDialog } from './ObstacleDialog.tsx';
import { UndoDialog } from './UndoDialog.tsx';

/** Asks for the first job that waits for an answer. */
export function JobQuestion(): ReactNode {
  const { id: job = '', question } = useJobs(({ jobs }) => jobs.find((each) => each.question)) ?? {};
  if (!question) return null;
  const answer = (choice: string, forAll: boolean): void =>
    void (choice ? call('answerJob', { job, choice: choice as Choice, forAll }) : call('cancelJob', { job })).catch(
      report,
    );
  if ('undo' in question) return <UndoDialog key={question.id} question={question.undo} answer={answer} />;
  return 'obstacle' in question ? (
    <ObstacleDialog key={question.id} obstacle={question.obstacle} answer={answer} />
  ) : (
    <ConflictDialog key={question.id} question={question} answer={answer} />
  );
}
