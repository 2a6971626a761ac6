import { type ReactNode, useState } from 'react';
import { OrderDirError } from '../../../engine/errors.ts';
import { printable } from '../../../engine/names/letters.ts';
import { message } from '../../../messages/message.ts';
import { t } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import type { Application } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { openDialog } from '../../app/dialogs.tsx';
import { Dialog } from '../../ui/Dialog.tsx';

interface Props {
  title: string;
  applications: Application[];
  close(application?: string): void;
}

const submit = ({ form }: HTMLSelectElement): void => form?.querySelector('button')?.click();

function OpenWithDialog({ title, applications, close }: Props): ReactNode {
  const groups = [
    { label: t('openWith.recommended'), members: applications.filter(({ supportsFileType }) => supportsFileType) },
    { label: t('openWith.others'), members: applications.filter(({ supportsFileType }) => !supportsFileType) },
  ].filter(({ members }) => members.length > 0);
  const [chosen, setChosen] = useState(groups[0].members[0].id);
  return (
    <Dialog
      title={title}
      choices={{ open: t('openWith.open') }}
      onAnswer={(choice) => close(choice ? chosen : undefined)}
    >
      <select
        aria-label={t('openWith.application')}
        className="choice-list"
        size={10}
        value={chosen}
        onChange={(event) => setChosen(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && submit(event.currentTarget)}
        onDoubleClick={(event) => submit(event.currentTarget)}
      >
        {groups.map(({ label, members }) => (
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
  // There is no list if the operating system has shown its own dialog.
  if (!applications) return;
  if (applications.length === 0) throw new OrderDirError('failed', message('openWith.noApplications'));
  const title = t('openWith.title', { count: paths.length, name: printable(nameOf(paths[0])) });
  const application = await openDialog<string>((close) => (
    <OpenWithDialog title={title} applications={applications} close={close} />
  ));
  if (application) await call('openWith', { paths, application });
}
