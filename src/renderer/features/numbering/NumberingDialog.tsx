import { type ReactNode, useMemo, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { checkedRenames, type NewName, numberedNames } from '../../../engine/numbering/plan.ts';
import { type Message, message, sentences } from '../../../messages/message.ts';
import { t, translate } from '../../../messages/translate.ts';
import type { NumberingFolder } from '../../../shared/contract.ts';
import type { JobInput } from '../../pane/changes/run-job.ts';
import type { View } from '../../pane/view/view.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { PLATFORM } from '../../ui/input.ts';
import { ScrollingList } from '../../ui/ScrollingList.tsx';
import { type ItemsToNumber, useItemsToNumber } from './use-numbering.ts';

type PlannedRename = NewName<NumberingFolder['groups'][number]['members'][number]['item']>;

const NAME_RULES = { isWindows: PLATFORM.hasWindowsNames, ignoresCase: PLATFORM.ignoresCase };

// The placeholders in a pattern for new names, such as `{n} {name}`. They are the same in every language.
const NUMBER_TAG = '{n}';
const NAME_TAG = '{name}';

/**
 * Works out the new names. `dropsOldNumbers` says whether to remove numbers that the names already start with. If it is
 * undefined, they are removed in each folder where most names start with a number.
 */
function planRenames(
  folders: NumberingFolder[],
  pattern: string,
  start: number,
  dropsOldNumbers: boolean | undefined,
): PlannedRename[] {
  return folders.flatMap(({ groups, otherNames, oldNumbers: { mostAreNumbered, lengths } }) => {
    const dropped = (dropsOldNumbers ?? mostAreNumbered) ? lengths : undefined;
    return checkedRenames(numberedNames(groups, { pattern, start, dropped }), otherNames, NAME_RULES);
  });
}

function whyNothingChanges({ folders }: ItemsToNumber, removesNumbers: boolean, dropsOldNumbers: boolean): Message {
  if (folders.every(({ groups }) => groups.length === 0)) return message('numbering.nothingToRename');
  if (!removesNumbers) return message('numbering.alreadyNumbered');
  const hasNoNumbers = folders.every(({ oldNumbers }) => oldNumbers.lengths.every((length) => length === 0));
  return message(hasNoNumbers || dropsOldNumbers ? 'numbering.noNumbers' : 'numbering.noCommonStyle');
}

function describeRenames({ folders, scope }: ItemsToNumber, count: number, withSubfolders: boolean): Message {
  const companions = folders.reduce((sum, folder) => sum + folder.companionCount, 0);
  return sentences(
    message(`numbering.renames.${scope}`, { count }),
    withSubfolders ? message('numbering.includesSubfolders') : undefined,
    companions > 0 ? message('numbering.includesCompanions', { count: companions }) : undefined,
  );
}

interface Props {
  view: View;
  /** False to add numbers to the names. True to remove the numbers, and save the order that they gave in pages.yaml. */
  removesNumbers: boolean;
  close(input?: JobInput): void;
}

/** Adds numbers to names or removes them, with a preview of every new name. */
export function NumberingDialog({ view, removesNumbers, close }: Props): ReactNode {
  const [withSubfolders, setWithSubfolders] = useState(false);
  const [pattern, setPattern] = useState(removesNumbers ? NAME_TAG : `${NUMBER_TAG}_${NAME_TAG}`);
  const [startText, setStartText] = useState('1');
  // Whether to remove the numbers that names already have. Undefined until the user clicks that checkbox.
  const [oldNumbersChoice, setOldNumbersChoice] = useState<boolean>();
  const { items, error } = useItemsToNumber(view, withSubfolders);
  const start = Math.max(0, Math.trunc(Number(startText)) || 0);
  const renames = useMemo(
    () => planRenames(items?.folders ?? [], pattern, start, oldNumbersChoice),
    [items, pattern, start, oldNumbersChoice],
  );
  const folders = items?.folders ?? [];
  const invalidCount = renames.filter(({ nameError }) => nameError).length;
  const dropsOldNumbers = oldNumbersChoice ?? folders.some(({ oldNumbers }) => oldNumbers.mostAreNumbered);
  const hasSubfolders =
    withSubfolders || folders.some(({ groups }) => groups.some(({ members }) => members[0].item.isFolder));
  // Removing numbers saves their order in pages.yaml, and one job can do that for only one folder.
  const hasTooManyFolders = removesNumbers && folders.length > 1;
  const lacksNumberTag = !removesNumbers && !pattern.includes(NUMBER_TAG);
  const canRename = renames.length > 0 && invalidCount === 0 && !lacksNumberTag && !hasTooManyFolders;

  const summary = (): Message => {
    if (!items) return error ?? message('numbering.waiting');
    if (hasTooManyFolders) return message('numbering.oneFolderOnly');
    if (lacksNumberTag) return message('numbering.needsNumberTag', { numberTag: NUMBER_TAG });
    if (renames.length === 0) return whyNothingChanges(items, removesNumbers, dropsOldNumbers);
    if (invalidCount > 0) return message('numbering.invalidNames', { count: invalidCount, total: renames.length });
    return describeRenames(items, renames.length, withSubfolders);
  };
  const jobInput = (): JobInput<'rename'> => ({
    kind: 'rename',
    items: { type: 'refs', refs: renames.map(({ item: { path, id } }) => ({ path, id })) },
    insertPosition: removesNumbers
      ? { type: 'folder', folder: folders.at(0)?.path ?? view.path, baseOrder: 'byName' }
      : undefined,
    options: {
      names: Object.fromEntries(renames.map(({ item, name }) => [item.path, name])),
      savesOrder: removesNumbers,
      updatesPlaylists: true,
    },
  });
  return (
    <Dialog
      title={t(removesNumbers ? 'numbering.removeTitle' : 'numbering.addTitle')}
      choices={{ rename: t('numbering.rename') }}
      disabled={canRename ? [] : ['rename']}
      onAnswer={(choice) => close(choice ? jobInput() : undefined)}
    >
      {removesNumbers ? (
        <p>{t('numbering.removeHelp')}</p>
      ) : (
        <>
          <label className="field">
            {t('numbering.pattern')}
            <input value={pattern} onChange={(event) => setPattern(event.target.value)} />
          </label>
          <label className="field">
            {t('numbering.startAt')}
            <input type="number" min={0} value={startText} onChange={(event) => setStartText(event.target.value)} />
          </label>
          <p>{t('numbering.patternHelp', { numberTag: NUMBER_TAG, nameTag: NAME_TAG })}</p>
        </>
      )}
      <Checkbox
        label={t(removesNumbers ? 'numbering.removeOldNumbers' : 'numbering.replaceOldNumbers')}
        checked={dropsOldNumbers}
        onChange={setOldNumbersChoice}
      />
      {!removesNumbers && hasSubfolders && (
        <Checkbox label={t('numbering.withSubfolders')} checked={withSubfolders} onChange={setWithSubfolders} />
      )}
      <ScrollingList
        label={t('numbering.preview')}
        items={renames}
        isAlwaysShown={({ nameError }) => nameError !== undefined}
      >
        {({ item, name, nameError }) => (
          <>
            {printable(item.path.slice(view.state.snapshot?.pathPrefix.length))} → <b>{printable(name)}</b>
            {nameError && <span className="error"> – {translate(nameError)}</span>}
          </>
        )}
      </ScrollingList>
      <p aria-live="polite" className={invalidCount > 0 || error ? 'error' : 'summary'}>
        {printable(translate(summary()))}
      </p>
    </Dialog>
  );
}
