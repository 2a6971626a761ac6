import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import type { Application } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { Dialog } from '../../ui/Dialog.tsx';

interface Props {
  subject: string;
  applications: Application[];
  close(application?: string): void;
}

const submit = ({ form }: HTMLSelectElement): void => form?.querySelector('button')?.click();

function OpenWithDialog({ subject, applications, close }: Props): ReactNode {
  const groups = Object.entries({
    'For this kind of file': applications.filter(({ isSuited }) => isSuited),
    Others: applications.filter(({ isSuited }) => !isSuited),
  }).filter(([, members]) => members.length > 0);
  const [chosen, choose] = useState(groups[0][1][0].id);
  return (
    <Dialog
      title={`Open ${subject} with…`}
      choices={{ open: 'Open' }}
      onAnswer={(choice) => close(choice ? chosen : undefined)}
    >
      <select
        aria-label="Application"
        className="choice-list"
        size={10}
        value={chosen}
        onChange={(event) => choose(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && submit(event.currentTarget)}
        onDoubleClick={(event) => submit(event.currentTarget)}
      >
        {groups.map(([label, members]) => (
          <optgroup key={label} label={label}>
            {members.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </Dialog>
  );
}

export async function openWith(paths: string[]): Promise<void> {
  const applications = await call('applications', { paths });
  if (!applications) return;
  if (applications.length === 0) throw new Error('No application that opens files is installed.');
  const subject = paths.length > 1 ? counted(paths.length, 'item') : `“${printable(nameOf(paths[0]))}”`;
  const application = await openDialog<string>((close) => (
    <OpenWithDialog subject={subject} applications={applications} close={close} />
  ));
  if (application) await call('openWith', { paths, application });
}
