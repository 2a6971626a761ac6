import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import type { Obstacle } from '../../../shared/jobs.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatSize } from '../../ui/format.ts';
import { ScrollingList } from '../../ui/ScrollingList.tsx';

function textsFor(obstacle: Obstacle): { title: string; text: string; choices: Record<string, string> } {
  const { name } = obstacle;
  const skip = t('jobQuestion.skip');
  // If a button in the dialog deletes items, Cancel is the default, so that pressing Enter twice deletes nothing.
  switch (obstacle.kind) {
    case 'name':
      return {
        title: t('obstacleDialog.name.title', { name }),
        text: t('obstacleDialog.name.text', { cause: obstacle.cause, newName: obstacle.offer }),
        choices: { rename: t('obstacleDialog.rename'), skip },
      };
    case 'link':
      return {
        title: t('obstacleDialog.link.title', { name }),
        text: t('obstacleDialog.link.text'),
        choices: { skip },
      };
    case 'room':
      return {
        title: t('obstacleDialog.room.title', { name }),
        text: t('obstacleDialog.room.text', { needed: formatSize(obstacle.needed), free: formatSize(obstacle.free) }),
        choices: { '': t('button.cancel'), delete: t('obstacleDialog.delete') },
      };
    case 'trash':
      return {
        title: t('obstacleDialog.trash.title', { name }),
        text: t(obstacle.isFolder ? 'obstacleDialog.trash.folderText' : 'obstacleDialog.trash.fileText'),
        choices: { '': t('button.cancel'), skip, delete: t('obstacleDialog.delete') },
      };
  }
}

interface Props {
  obstacle: Obstacle;
  answer(choice: string, forAll: boolean): void;
}

/** Asks what to do when a drive does not allow a name or a link, has no trash, or has too little free space. */
export function ObstacleDialog({ obstacle, answer }: Props): ReactNode {
  const [forAll, setForAll] = useState(false);
  const { title, text, choices } = textsFor(obstacle);
  return (
    <Dialog title={printable(title)} choices={choices} onAnswer={(choice) => answer(choice, forAll)}>
      <p>{printable(text)}</p>
      {obstacle.kind === 'room' ? (
        <ScrollingList label={t('obstacleDialog.room.listLabel')} items={obstacle.deletable}>
          {printable}
        </ScrollingList>
      ) : (
        <Checkbox label={t('obstacleDialog.forAll')} checked={forAll} onChange={setForAll} />
      )}
    </Dialog>
  );
}
