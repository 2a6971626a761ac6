import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import type { Obstacle } from '../../../shared/jobs.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatSize } from '../../ui/format.ts';
import { ScrollingList } from '../../ui/ScrollingList.tsx';

function wordsFor(obstacle: Obstacle): { title: string; text: string; choices: Record<string, string> } {
  const name = `“${obstacle.name}”`;
  if (obstacle.kind === 'name')
    return {
      title: `The name ${name} is not allowed there`,
      text: `${translate(obstacle.fault).replace(/^./, (first) => first.toUpperCase())}. It can be called “${obstacle.offer}” instead.`,
      choices: { rename: 'Rename', skip: 'Skip' },
    };
  if (obstacle.kind === 'link')
    return {
      title: `${name} is a link`,
      text: 'This drive cannot hold links. To have what it leads to, copy that instead.',
      choices: { skip: 'Skip' },
    };
  if (obstacle.kind === 'room')
    return {
      title: `Delete the earlier export to ${name} first?`,
      text: `The export needs ${formatSize(obstacle.needed)}, and the drive has ${formatSize(obstacle.free)} free. It fits if these items are deleted, which cannot be undone. An earlier export wrote them, and they have not changed since.`,
      choices: { '': 'Cancel', delete: 'Delete permanently' },
    };
  return {
    title: `Delete ${name} for good?`,
    text: `This drive has no trash that takes it. It can only be deleted${obstacle.isFolder ? ', with all that is in it' : ''}, which cannot be undone.`,
    // Cancel leads, so that a second Enter deletes nothing.
    choices: { '': 'Cancel', skip: 'Skip', delete: 'Delete for good' },
  };
}

interface Props {
  obstacle: Obstacle;
  answer(choice: string, forAll: boolean): void;
}

export function ObstacleDialog({ obstacle, answer }: Props): ReactNode {
  const [forAll, setForAll] = useState(false);
  const { title, text, choices } = wordsFor(obstacle);
  return (
    <Dialog title={printable(title)} choices={choices} onAnswer={(choice) => answer(choice, forAll)}>
      <p>{printable(text)}</p>
      {obstacle.kind === 'room' ? (
        <ScrollingList label="Items to delete" items={obstacle.deletable}>
          {printable}
        </ScrollingList>
      ) : (
        <Checkbox label="Do this for all others like it" checked={forAll} onChange={setForAll} />
      )}
    </Dialog>
  );
}
