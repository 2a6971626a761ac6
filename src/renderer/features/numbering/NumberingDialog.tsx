import { type ReactNode, useMemo, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { checkedRenames, type NewName, numbered } from '../../../engine/numbering/plan.ts';
import { translate } from '../../../messages/translate.ts';
import type { NumberingFolder } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import type { JobOrder } from '../../pane/changes/run-job.ts';
import type { View } from '../../pane/view/view.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { PLATFORM } from '../../ui/input.ts';
import { ScrollingList } from '../../ui/ScrollingList.tsx';
import { type Numbered, useNumbering } from './use-numbering.ts';

type Rename = NewName<NumberingFolder['groups'][number]['members'][number]['item']>;

const SYSTEM = { isWindows: PLATFORM.hasWindowsNames, ignoresCase: PLATFORM.ignoresCase };

/** `drops` overrules what the names suggest about their old numbers. */
function renamesOf(folders: NumberingFolder[], pattern: string, start: number, drops: boolean | undefined): Rename[] {
  return folders.flatMap(({ groups, others, oldNumbers: { areUsual, lengths } }) =>
    checkedRenames(
      numbered(groups, { pattern, start, dropped: (drops ?? areUsual) ? lengths : undefined }),
      others,
      SYSTEM,
    ),
  );
}

function whyNothingChanges({ folders }: Numbered, strips: boolean, drops: boolean): string {
  if (folders.every(({ groups }) => groups.length === 0))
    return 'There is nothing to rename. Hidden items, system files and playlists keep their names.';
  if (!strips) return 'Nothing would change: the names already have these numbers.';
  if (folders.every(({ oldNumbers }) => oldNumbers.lengths.every((length) => length === 0)))
    return 'Nothing would change: no name starts with a number. Dates do not count.';
  return `Nothing would change: ${drops ? 'no name starts with a number' : 'most names do not start with a number in one style'}.`;
}

function summaryOf({ folders, scope }: Numbered, renames: Rename[]): string {
  const clashes = renames.filter(({ fault }) => fault).length;
  if (clashes > 0)
    return `${counted(clashes, 'item')} of ${renames.length.toLocaleString()} cannot be renamed like this.`;
  const companions = folders.reduce((sum, folder) => sum + folder.companions, 0);
  return `Renames ${counted(renames.length, 'item')}, from ${scope}${companions > 0 ? ` and ${counted(companions, 'companion')}` : ''}.`;
}

interface Props {
  view: View;
  /** Whether numbers become a manual order, rather than the other way round. */
  strips: boolean;
  close(order?: JobOrder): void;
}

export function NumberingDialog({ view, strips, close }: Props): ReactNode {
  const [isDeep, setDeep] = useState(false);
  const { numbered: found, failure } = useNumbering(view, isDeep);
  const isScattered = strips && (found?.folders.length ?? 0) > 1;
  const hasFolders =
    isDeep || found?.folders.some(({ groups }) => groups.some(({ members }) => members[0].item.isFolder));
  const [pattern, setPattern] = useState(strips ? '{name}' : '{n}_{name}');
  const [start, setStart] = useState('1');
  const [overruled, setOverruled] = useState<boolean>();
  const first = Math.max(0, Math.trunc(Number(start)) || 0);
  const renames = useMemo(
    () => renamesOf(found?.folders ?? [], pattern, first, overruled),
    [found, pattern, first, overruled],
  );
  const clashes = renames.filter(({ fault }) => fault);
  const drops = overruled ?? found?.folders.some(({ oldNumbers }) => oldNumbers.areUsual) ?? false;
  const lacksNumber = !strips && !pattern.includes('{n}');

  const summary = (): string => {
    if (!found) return failure ?? 'Waiting for the final order…';
    if (isScattered) return 'Select the items of one folder at a time.';
    if (lacksNumber) return 'The pattern needs {n}, where the number goes.';
    return renames.length === 0 ? whyNothingChanges(found, strips, drops) : summaryOf(found, renames);
  };
  const order = (): JobOrder<'rename'> => ({
    kind: 'rename',
    items: { refs: renames.map(({ item: { path, id } }) => ({ path, id })) },
    spot: strips ? { folder: found?.folders[0].path ?? view.path, basis: 'byName' } : undefined,
    options: {
      names: Object.fromEntries(renames.map(({ item, name }) => [item.path, name])),
      savesOrder: strips,
      updatesPlaylists: true,
    },
  });
  return (
    <Dialog
      title={strips ? 'Turn numbers into a manual order' : 'Number files in this order'}
      choices={{ rename: 'Rename' }}
      disabled={renames.length === 0 || clashes.length > 0 || lacksNumber || isScattered ? ['rename'] : []}
      onAnswer={(choice) => close(choice ? order() : undefined)}
    >
      {strips ? (
        <p>The numbers leave the names, and the order is saved in pages.yaml.</p>
      ) : (
        <>
          <label className="field">
            Pattern
            <input value={pattern} onChange={(event) => setPattern(event.target.value)} />
          </label>
          <label className="field">
            Start at
            <input type="number" min={0} value={start} onChange={(event) => setStart(event.target.value)} />
          </label>
          <p>
            {'{n} is the number and {name} the present name. Files that differ only in their extension share a number.'}
          </p>
        </>
      )}
      <Checkbox label={`${strips ? 'Remove' : 'Replace'} old numbers`} checked={drops} onChange={setOverruled} />
      {!strips && hasFolders && (
        <Checkbox label="Number inside subfolders too, each from the start" checked={isDeep} onChange={setDeep} />
      )}
      <ScrollingList label="Preview" items={renames} isAlwaysShown={({ fault }) => fault !== undefined}>
        {({ item, name, fault }) => (
          <>
            {printable(item.path.slice(view.state.snapshot?.prefix.length))} → <b>{printable(name)}</b>
            {fault && <span className="fault"> – {translate(fault)}</span>}
          </>
        )}
      </ScrollingList>
      <p aria-live="polite" className={clashes.length > 0 || failure ? 'fault' : 'summary'}>
        {printable(summary())}
      </p>
    </Dialog>
  );
}
