import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import type { UndoQuestion, UndoWarning } from '../../../shared/jobs.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { ScrollingList } from '../../ui/ScrollingList.tsx';

function warningText({ reason, cause }: UndoWarning): string {
  const text = t(`undoDialog.${reason}`);
  return reason === 'stays' && cause ? t('twoSentences', { first: text, second: cause }) : text;
}

interface Props {
  question: UndoQuestion;
  answer(choice: string, forAll: boolean): void;
}

/** Asks before an undo or redo that could lose the user's later changes, or that must skip some items. */
export function UndoDialog({ question: { direction, label, warnings, count }, answer }: Props): ReactNode {
  const onlySkipsItems = warnings.every(({ reason }) => reason === 'stays');
  const proceed = t(onlySkipsItems ? `undoDialog.${direction}.rest` : `undoDialog.${direction}.anyway`);
  return (
    <Dialog
      title={printable(t(`undoDialog.${direction}.title`, { label }))}
      // Cancel is the default button, so that pressing Enter twice changes nothing.
      choices={{ '': t('button.cancel'), proceed }}
      onAnswer={(choice) => answer(choice, false)}
    >
      <ScrollingList label={t('undoDialog.listLabel')} items={warnings} total={count}>
        {(warning) => (
          <>
            <b>{printable(warning.name)}</b>
            <div>{printable(warningText(warning))}</div>
          </>
        )}
      </ScrollingList>
    </Dialog>
  );
}
