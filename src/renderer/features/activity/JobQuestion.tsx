import type { ReactNode } from 'react';
import type { Choice } from '../../../shared/jobs.ts';
import { call } from '../../app/api.ts';
import { useJobs } from '../../app/jobs.ts';
import { showError } from '../../app/store.ts';
import { ConflictDialog } from './ConflictDialog.tsx';
import { ObstacleDialog } from './ObstacleDialog.tsx';
import { UndoDialog } from './UndoDialog.tsx';

/** Shows the question of the first job that is waiting for an answer. Cancel in the dialog cancels the job. */
export function JobQuestion(): ReactNode {
  const job = useJobs(({ jobs }) => jobs.find(({ question }) => question));
  if (!job?.question) return null;
  const { id, question } = job;
  const answer = (choice: string, forAll: boolean): void => {
    if (choice) call('answerJob', { job: id, choice: choice as Choice, forAll }).catch(showError);
    else call('cancelJob', { job: id }).catch(showError);
  };
  switch (question.type) {
    case 'undo':
      return <UndoDialog key={question.id} question={question.undo} answer={answer} />;
    case 'obstacle':
      return <ObstacleDialog key={question.id} obstacle={question.obstacle} answer={answer} />;
    case 'conflict':
      return <ConflictDialog key={question.id} question={question} answer={answer} />;
  }
}
