import { type ReactNode, useState } from 'react';
import { printable } from '../../engine/names/letters.ts';
import { companionsOf } from '../../engine/numbering/companions.ts';
import { oldNumbersIn } from '../../engine/numbering/old-numbers.ts';
import { numbered } from '../../engine/numbering/plan.ts';
import { enqueueWrite } from '../state/queue.ts';
import { focusList, type State, set } from '../state/store.ts';
import { Dialog } from './Dialog.tsx';
import { operate } from './operate.ts';
import { ScrollingList } from './ScrollingList.tsx';

export function NumberingDialog({ folder, names, strips }: NonNullable<State['numbering']>): ReactNode {
  const [pattern, setPattern] = useState('{n}_{name}');
  const [start, setStart] = useState('1');
  const items = names.map((name) => ({ name, isFolder: false }));
  const groups = companionsOf(items, items);
  const { areUsual, lengths } = oldNumbersIn(groups.map(({ stem }) => stem));
  const all = numbered(groups, {
    pattern: strips ? '{name}' : pattern,
    start: Math.max(0, Math.trunc(Number(start))),
    dropped: areUsual ? lengths : undefined,
  }).map(({ item, name }): [string, string] => [item.name, name]);
  const pairs = all.filter(([former, name]) => former !== name);
  const answer = (choice: string): void => {
    set({ numbering: undefined });
    focusList();
    if (!choice) return;
    enqueueWrite(() => operate({ kind: 'rename', folder, pairs, startsOrder: strips }));
  };
  const choices = pairs.length > 0 && (strips || pattern.includes('{n}')) ? { rename: 'Rename' } : {};
  return (
    <Dialog
      title={strips ? 'Turn numbers into a manual order' : 'Number files in this order'}
      choices={choices}
      onAnswer={answer}
    >
      {strips ? (
        <p>The numbers leave the names, and their order is saved in pages.yaml.</p>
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
          <p>{'{n} is the number and {name} the present name. Extensions stay.'}</p>
        </>
      )}
      <ScrollingList label="Preview" items={pairs}>
        {([former, name]) => (
          <>
            {printable(former)} → <b>{printable(name)}</b>
          </>
        )}
      </ScrollingList>
      {pairs.length === 0 && <p>No name would change.</p>}
    </Dialog>
  );
}
