import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import type { UndoQuestion, UndoWarning } from '../../../shared/jobs.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { ScrollingList } from '../../ui/ScrollingList.tsx';

const REASONS: Record<Exclude<UndoWarning['reason'], 'stays'>, string> = {
  changed: 'It has changed since. It would go to the trash.',
  replaced: 'It was saved again or replaced since. It would be moved back as it is now.',
  originalGone: 'Its original is gone or has changed, so this may be the only copy. It would go to the trash.',
  originalUnknown: 'OrderDir cannot tell whether its original still exists. It would go to the trash.',
};

const textOf = ({ reason, obstacle }: UndoWarning): string =>
  reason === 'stays' ? `It cannot be put back: ${obstacle}.` : REASONS[reason];

interface Props {
  question: UndoQuestion;
  answer(choice: string, forAll: boolean): void;
}

export function UndoDialog({ question: { direction, label, warnings, count }, answer }: Props): ReactNode {
  const verb = direction === 'undo' ? 'Undo' : 'Redo';
  const leavesOutOnly = warnings.every(({ reason }) => reason === 'stays');
  return (
    <Dialog
      title={`${verb} the ${printable(translate(label))}?`}
      // Cancel leads, so that a second Enter changes nothing.
      choices={{ '': 'Cancel', proceed: leavesOutOnly ? `${verb} the rest` : `${verb} anyway` }}
      onAnswer={(choice) => answer(choice, false)}
    >
      <ScrollingList label="Items to check" items={warnings} total={count}>
        {(warning) => (
          <>
            <b>{printable(warning.name)}</b>
            <div>{printable(textOf(warning))}</div>
          </>
        )}
      </ScrollingList>
    </Dialog>
  );
}
