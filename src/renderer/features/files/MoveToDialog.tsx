import { type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import { printable } from '../../../engine/names/letters.ts';
import type { Destination } from '../../../engine/pages/sequence.ts';
import type { FolderSpot, Reply } from '../../../shared/contract.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { Dialog } from '../../ui/Dialog.tsx';

const PLACES: Record<string, [label: string, at?: Destination]> = {
  usual: ['Where new items go'],
  first: ['First', { first: true }],
  last: ['Last', { last: true }],
};

interface Props {
  /** What is moved, in words. */
  subject: string;
  /** The folder shown and those below it, and then others that are at hand. */
  tree: Reply<'foldersBelow'>;
  elsewhere: string[];
  /** If that `isHome`, the items are there already, and something must be chosen first. */
  start: { folder: string; place: keyof typeof PLACES; isHome: boolean };
  namesIn(folder: string): Promise<string[]>;
  close(spot?: FolderSpot): void;
}

export function MoveToDialog({ subject, tree, elsewhere, start, namesIn, close }: Props): ReactNode {
  const [chosen, choose] = useState({ folder: start.folder, place: start.isHome ? '' : start.place });
  const { folder, place } = chosen;
  const [inside, setInside] = useState<{ names: string[]; failure?: string }>({ names: [] });
  useEffect(() => {
    let isCurrent = true;
    setInside({ names: [] });
    void namesIn(folder)
      .then(
        (names) => ({ names }),
        (error) => ({ names: [], failure: messageOf(error) }),
      )
      .then((found) => isCurrent && setInside(found));
    return () => {
      isCurrent = false;
    };
  }, [folder, namesIn]);
  // No name has a slash, so that tells a neighbour from the other places.
  const at = place.startsWith('/') ? { after: place.slice(1) } : PLACES[place]?.[1];
  return (
    <Dialog
      title={`Move ${printable(subject)} to…`}
      choices={{ move: 'Move' }}
      disabled={inside.failure || place === '' ? ['move'] : []}
      onAnswer={(choice) => close(choice ? { folder, at, basis: at && 'own' } : undefined)}
    >
      <select
        aria-label="Folder"
        className="choice-list"
        size={10}
        value={folder}
        onChange={(event) => choose({ folder: event.target.value, place: place in PLACES ? place : start.place })}
        onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.form?.querySelector('button')?.click()}
      >
        {tree.map(({ path, depth }) => (
          <option key={path} value={path} title={printable(path)} style={{ paddingLeft: 6 + depth * 16 }}>
            {printable(nameOf(path))}
          </option>
        ))}
        {elsewhere.length > 0 && (
          <optgroup label="Elsewhere">
            {elsewhere.map((path) => (
              <option key={path} value={path}>
                {printable(path)}
              </option>
            ))}
          </optgroup>
        )}
      </select>
      <label className="field">
        Place
        <select value={place} onChange={(event) => choose({ folder, place: event.target.value })}>
          {place === '' && <option value="">Choose a folder or a place</option>}
          {Object.entries(PLACES).map(([value, [label]]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
          {inside.names.map((name) => (
            <option key={name} value={`/${name}`}>
              After “{printable(name)}”
            </option>
          ))}
        </select>
      </label>
      {inside.failure && <p className="fault">{printable(inside.failure)}</p>}
    </Dialog>
  );
}
