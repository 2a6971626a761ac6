import { basename } from 'node:path';
import {
  type Arranging,
  listItems,
  setDefaultOrder,
  setRestMarker,
  unlistFrom,
  withoutUnmatched,
} from '../../engine/pages/edits.ts';
import type { ManualOrder } from '../../engine/pages/model.ts';
import { isManual } from '../../engine/spec.ts';
import type { JobOptions } from '../../shared/job-options.ts';
import { editOrder, manualIfShown, SAVED } from '../order/edit.ts';
import { claimsOn } from '../queue/claims.ts';
import { defineKind, targetOf } from './kind.ts';

type Options = JobOptions['editOrder'];

interface Edit {
  label: string;
  outcome?: string;
  /** `name` is that of the job's first item. */
  apply(folder: Arranging, name: string | undefined, options: Options): ManualOrder;
}

const EDITS: Record<Options['edit'], Edit> = {
  reset: { label: 'reset of the order', outcome: 'Order reset', apply: () => ({ entries: [] }) },
  cleanUp: { label: 'removal of entries', outcome: 'Entries that matched nothing removed', apply: withoutUnmatched },
  adoptRenames: { label: 'update of pages.yaml', apply: ({ pages }) => pages },
  defaultOrder: {
    label: 'change of the automatic order',
    // Without an automatic order, everything is listed where it stands.
    apply: (folder, _, { defaultOrder }) =>
      defaultOrder
        ? setDefaultOrder(folder, defaultOrder)
        : { entries: listItems({ ...folder, extent: 'whole' }).entries },
  },
  setMarker: { label: 'change of where new items go', apply: setRestMarker },
  unlist: {
    label: 'switch to automatic order',
    apply: (folder, name) => (name === undefined ? folder.pages : unlistFrom(folder, name)),
  },
};

/** The changes of a manual order other than a move. */
export const editOrderKind = defineKind<Options>({
  label: ({ options }) => EDITS[options.edit].label,
  claims: (request) => claimsOn([targetOf(request).folder], 'order'),
  view: (request, spec) =>
    request.options.edit === 'reset' && isManual(spec) ? { ...spec, keys: undefined } : manualIfShown(request, spec),
  async run(request, context) {
    const { items, options } = request;
    const { apply, outcome = SAVED } = EDITS[options.edit];
    await editOrder(context.disk, targetOf(request), (folder) =>
      apply(folder, items[0] && basename(items[0].path), options),
    );
    return outcome;
  },
});
