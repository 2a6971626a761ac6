import { basename } from 'node:path';
import {
  type FolderToEdit,
  listItems,
  setDefaultOrder,
  setRestMarker,
  unlistFrom,
  withoutUnmatched,
} from '../../engine/pages/edits.ts';
import type { ManualOrder } from '../../engine/pages/model.ts';
import { isManual } from '../../engine/spec.ts';
import { type Message, message } from '../../messages/message.ts';
import type { JobOptions } from '../../shared/job-options.ts';
import { editOrder, manualSpecIfShownOrderSaved, ORDER_SAVED } from '../order/edit.ts';
import { claimsOn } from '../queue/claims.ts';
import { defineKind, targetOf } from './kind.ts';

type Options = JobOptions['editOrder'];

interface Edit {
  label: Message;
  outcome?: Message;
  /** Returns the new order. `name` is the name of the item that the command was used on, if there is one. */
  apply(folder: FolderToEdit, name: string | undefined, options: Options): ManualOrder;
}

const EDITS: Record<Options['edit'], Edit> = {
  reset: {
    label: message('job.title.resetOrder'),
    outcome: message('job.done.orderReset'),
    apply: () => ({ entries: [] }),
  },
  cleanUp: { label: message('job.title.cleanUp'), outcome: message('job.done.cleanedUp'), apply: withoutUnmatched },
  adoptRenames: { label: message('job.title.adoptRenames'), apply: ({ pages }) => pages },
  defaultOrder: {
    label: message('job.title.defaultOrder'),
    // When the automatic sort (`defaultOrder`) is removed, pages.yaml lists every item at its current position.
    apply: (folder, _, { defaultOrder }) =>
      defaultOrder
        ? setDefaultOrder(folder, defaultOrder)
        : { entries: listItems({ ...folder, extent: 'whole' }).entries },
  },
  setMarker: { label: message('job.title.setMarker'), apply: setRestMarker },
  unlist: {
    label: message('job.title.unlist'),
    apply: (folder, name) => (name === undefined ? folder.pages : unlistFrom(folder, name)),
  },
};

/** Every change to a manual order, except moving items, which is the job `reorder`. */
export const editOrderKind = defineKind<Options>({
  label: ({ options }) => EDITS[options.edit].label,
  claims: (request) => claimsOn([targetOf(request).folder], 'order'),
  view: (request, spec) =>
    request.options.edit === 'reset' && isManual(spec)
      ? { ...spec, keys: undefined }
      : manualSpecIfShownOrderSaved(request, spec),
  async run(request, context) {
    const { items, options } = request;
    const { apply, outcome = ORDER_SAVED } = EDITS[options.edit];
    await editOrder(context.disk, targetOf(request), (folder) =>
      apply(folder, items[0] && basename(items[0].path), options),
    );
    return outcome;
  },
});
