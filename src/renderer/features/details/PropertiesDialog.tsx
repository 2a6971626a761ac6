import { type ReactNode, useEffect, useState } from 'react';
import { kindOf } from '../../../engine/kinds.ts';
import { printable } from '../../../engine/names/letters.ts';
import { t, translate } from '../../../messages/translate.ts';
import { nameOf, parentOf } from '../../../shared/breadcrumbs.ts';
import type { ItemDetails, Reply } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatSize, formatTime } from '../../ui/format.ts';
import { type Fact, FactList, mediaFacts } from './FactList.tsx';
import { useFacts } from './use-facts.ts';

/** For example "rw-r--r-- (644)". */
function permissionsOf(mode: number): string {
  const letters = Array.from('rwxrwxrwx', (letter, index) => (mode & (0o400 >> index) ? letter : '-')).join('');
  return t('properties.permissionBits', { letters, octal: (mode & 0o777).toString(8) });
}

function exactSizeOf(bytes: number): string {
  if (bytes < 1000) return t('properties.bytes', { bytes });
  return t('properties.sizeAndBytes', { size: formatSize(bytes), bytes });
}

/**
 * The total size of the selected items, and how many files and folders they contain. If only one folder is selected,
 * the count leaves out that folder itself.
 */
function totalFacts(totals: Reply<'extent'> | undefined, isSingleFolder: boolean): Fact[] {
  if (!totals) return [[t('sortKey.size'), t('properties.counting')]];
  const { bytes, files, folders, unreadable } = totals;
  const contents = t('properties.filesAndFolders', { files, folders: isSingleFolder ? folders - 1 : folders });
  return [
    [t('sortKey.size'), exactSizeOf(bytes)],
    [t('properties.contents'), files > 1 || folders > 0 ? contents : undefined],
    [t('properties.unreadable'), unreadable > 0 ? t('count.items', { count: unreadable }) : undefined],
  ];
}

const singleItemFacts = (facts: ItemDetails): Fact[] => [
  [t('properties.linkTarget'), facts.linkTarget],
  [t('sortKey.mtime'), formatTime(facts.mtime)],
  [t('sortKey.created'), formatTime(facts.created)],
  ...mediaFacts(facts),
  [t('properties.owner'), facts.owner && translate(facts.owner)],
  [t('properties.permissions'), permissionsOf(facts.mode)],
];

export function PropertiesDialog({ paths, close }: { paths: string[]; close(): void }): ReactNode {
  const { facts, errorText } = useFacts(paths[0], 0);
  const [totals, setTotals] = useState<Reply<'extent'>>();
  useEffect(() => {
    call('extent', { paths }).then(setTotals, showError);
    return () => {
      // `extent` adds up the sizes of items, and each call cancels the previous call. So an empty call stops counting.
      call('extent', { paths: [] }).catch(showError);
    };
  }, [paths]);
  const singleItem = paths.length === 1 ? facts : undefined;
  const isSingleFolder = singleItem?.isFolder === true && !singleItem.linkTarget;
  const areInOneFolder = new Set(paths.map(parentOf)).size === 1;
  return (
    <Dialog
      title={paths.length === 1 ? printable(nameOf(paths[0])) : t('count.items', { count: paths.length })}
      choices={{ '': t('button.close') }}
      onAnswer={close}
    >
      {errorText && <p role="alert">{printable(errorText)}</p>}
      <FactList
        facts={[
          [t('sortKey.type'), singleItem && t(`fileKind.${kindOf(nameOf(paths[0]), singleItem.isFolder)}`)],
          [t('properties.location'), areInOneFolder ? parentOf(paths[0]) : t('properties.severalFolders')],
          ...totalFacts(totals, isSingleFolder),
          ...(singleItem ? singleItemFacts(singleItem) : []),
        ]}
      />
    </Dialog>
  );
}
