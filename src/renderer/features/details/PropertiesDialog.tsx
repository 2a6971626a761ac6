import { type ReactNode, useEffect, useState } from 'react';
import { kindOf } from '../../../engine/kinds.ts';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import type { Facts, Reply } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { nameOf, parentOf } from '../../../shared/crumbs.ts';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatSize, formatTime } from '../../ui/format.ts';
import { type Fact, FactList, mediaFacts } from './FactList.tsx';
import { useFacts } from './use-facts.ts';

const permissionsOf = (mode: number): string =>
  `${Array.from('rwxrwxrwx', (letter, at) => (mode & (0o400 >> at) ? letter : '-')).join('')} (${(mode & 0o777).toString(8)})`;

function extentFacts(extent: Reply<'extent'> | undefined, ownFolders: number): Fact[] {
  if (!extent) return [['Size', 'Counting…']];
  const { bytes, files, folders, unreadable } = extent;
  return [
    ['Size', bytes < 1000 ? counted(bytes, 'byte') : `${formatSize(bytes)} (${counted(bytes, 'byte')})`],
    [
      'Contents',
      files > 1 || folders > 0 ? `${counted(files, 'file')}, ${counted(folders - ownFolders, 'folder')}` : '',
    ],
    ['Not readable', unreadable > 0 ? counted(unreadable, 'item') : ''],
  ];
}

const ownFacts = (facts: Facts): Fact[] => [
  ['Link to', facts.linkTarget],
  ['Modified', formatTime(facts.mtime)],
  ['Created', formatTime(facts.created)],
  ...mediaFacts(facts),
  ['Owner', facts.owner],
  ['Permissions', permissionsOf(facts.mode)],
];

export function PropertiesDialog({ paths, close }: { paths: string[]; close(): void }): ReactNode {
  const { facts, failure } = useFacts(paths[0], 0);
  const [extent, setExtent] = useState<Reply<'extent'>>();
  useEffect(() => {
    call('extent', { paths }).then(setExtent, report);
    return () => void call('extent', { paths: [] }).catch(report);
  }, [paths]);
  const one = paths.length === 1 ? facts : undefined;
  return (
    <Dialog
      title={paths.length === 1 ? printable(nameOf(paths[0])) : counted(paths.length, 'item')}
      choices={{ '': 'Close' }}
      onAnswer={close}
    >
      {failure && <p role="alert">{printable(failure)}</p>}
      <FactList
        facts={[
          ['Kind', one && t(`fileKind.${kindOf(nameOf(paths[0]), one.isFolder)}`)],
          ['Location', new Set(paths.map(parentOf)).size === 1 ? parentOf(paths[0]) : 'Several folders'],
          ...extentFacts(extent, Number(Boolean(one?.isFolder && !one.linkTarget))),
          ...(one ? ownFacts(one) : []),
        ]}
      />
    </Dialog>
  );
}
