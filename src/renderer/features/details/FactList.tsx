import { Fragment, type ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { MEDIA_KEYS } from '../../../engine/sort/key-table.ts';
import { t } from '../../../messages/translate.ts';
import type { ItemDetails } from '../../../shared/contract.ts';
import { MEDIA_COLUMNS } from '../../pane/list/columns.ts';

export type Fact = [label: string, text: string | undefined];

/** The labels and values of a picture, audio or video file's metadata, such as its resolution or its artist. */
export const mediaFacts = (facts: ItemDetails | undefined): Fact[] =>
  MEDIA_KEYS.map((key): Fact => [t(`sortKey.${key}`), MEDIA_COLUMNS[key].text({ media: facts?.media })]);

/** A table of labels and their values. A label without a value is left out. */
export function FactList({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(
        ([label, text]) =>
          text && (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{printable(text)}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}
