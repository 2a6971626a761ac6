import { type ReactNode, useEffect, useState } from 'react';
import { userMessageOf } from '../../../engine/errors.ts';
import { printable } from '../../../engine/names/letters.ts';
import type { Destination } from '../../../engine/pages/sequence.ts';
import type { Message } from '../../../messages/message.ts';
import { t, translate } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import type { FolderInsertPosition, Reply } from '../../../shared/contract.ts';
import { Dialog } from '../../ui/Dialog.tsx';

/** The choices for the position that exist in every folder. The menu adds "After NAME" for each item in the folder. */
const FIXED_POSITIONS = ['default', 'first', 'last'] as const;

/** The menu's value for "After a.md" is `/a.md`. The slash keeps it apart from values such as `first`. */
const AFTER_PREFIX = '/';

function destinationOf(position: string | undefined): Destination | undefined {
  if (position?.startsWith(AFTER_PREFIX)) return { after: position.slice(AFTER_PREFIX.length) };
  if (position === 'first') return { first: true };
  if (position === 'last') return { last: true };
  return undefined;
}

interface Props {
  title: string;
  /** The view's folder and its subfolders. */
  tree: Reply<'foldersBelow'>;
  /** More folders to offer below the tree, such as bookmarks. */
  otherFolders: string[];
  initialFolder: string;
  /** If the items are in `initialFolder` already, Move is disabled until the user chooses a folder or a position. */
  areItemsInInitialFolder: boolean;
  defaultPosition: (typeof FIXED_POSITIONS)[number];
  namesIn(folder: string): Promise<string[]>;
  close(position?: FolderInsertPosition): void;
}

/** Lets the user choose a folder, and a position in that folder's order, for the selected items. */
export function MoveToDialog(props: Props): ReactNode {
  const { title, tree, otherFolders, initialFolder, areItemsInInitialFolder, defaultPosition, namesIn, close } = props;
  const [folder, setFolder] = useState(initialFolder);
  const [position, setPosition] = useState<string | undefined>(areItemsInInitialFolder ? undefined : defaultPosition);
  const [contents, setContents] = useState<{ names: string[]; error?: Message }>({ names: [] });
  useEffect(() => {
    let isCurrent = true;
    setContents({ names: [] });
    void namesIn(folder)
      .then(
        (names) => ({ names }),
        (error) => ({ names: [], error: userMessageOf(error) }),
      )
      .then((result) => isCurrent && setContents(result));
    return () => {
      isCurrent = false;
    };
  }, [folder, namesIn]);
  const chooseFolder = (path: string): void => {
    setFolder(path);
    // The choice "After NAME" refers to an item of the previous folder, so reset it.
    if (position === undefined || position.startsWith(AFTER_PREFIX)) setPosition(defaultPosition);
  };
  const at = destinationOf(position);
  return (
    <Dialog
      title={title}
      choices={{ move: t('moveTo.move') }}
      disabled={contents.error || position === undefined ? ['move'] : []}
      onAnswer={(choice) =>
        close(choice ? { type: 'folder', folder, destination: at, baseOrder: at && 'own' } : undefined)
      }
    >
      <select
        aria-label={t('moveTo.folder')}
        className="choice-list"
        size={10}
        value={folder}
        onChange={(event) => chooseFolder(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.form?.querySelector('button')?.click()}
      >
        {tree.map(({ path, depth }) => (
          <option key={path} value={path} title={printable(path)} style={{ paddingLeft: 6 + depth * 16 }}>
            {printable(nameOf(path))}
          </option>
        ))}
        {otherFolders.length > 0 && (
          <optgroup label={t('moveTo.otherFolders')}>
            {otherFolders.map((path) => (
              <option key={path} value={path}>
                {printable(path)}
              </option>
            ))}
          </optgroup>
        )}
      </select>
      <label className="field">
        {t('moveTo.position')}
        <select value={position ?? ''} onChange={(event) => setPosition(event.target.value || undefined)}>
          {position === undefined && <option value="">{t('moveTo.choose')}</option>}
          {FIXED_POSITIONS.map((value) => (
            <option key={value} value={value}>
              {t(`moveTo.position.${value}`)}
            </option>
          ))}
          {contents.names.map((name) => (
            <option key={name} value={AFTER_PREFIX + name}>
              {t('moveTo.position.after', { name: printable(name) })}
            </option>
          ))}
        </select>
      </label>
      {contents.error && <p className="error">{printable(translate(contents.error))}</p>}
    </Dialog>
  );
}
