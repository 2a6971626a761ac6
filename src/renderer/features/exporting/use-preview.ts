import { useEffect, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import type { ExportPreview, LastExport } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { useFinalRevision } from '../../pane/view/use-final-revision.ts';
import type { View } from '../../pane/view/view.ts';

const TYPING_MS = 80;

/** What the user has chosen so far. */
export type Choice = Partial<LastExport> & { isSelection: boolean; within?: string };

interface Answer {
  choice: Choice;
  preview?: ExportPreview;
  failure?: string;
}

/** The preview follows the choice and the folder. The last one stays until the next is there. */
export function usePreview(view: View, choice: Choice): Partial<Answer> {
  const revision = useFinalRevision(view);
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    if (revision === undefined) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const selection = choice.isSelection ? view.state.selection : undefined;
      const found = await call('previewExport', {
        ...choice,
        to: choice.to || undefined,
        view: view.id,
        revision,
        selection,
      }).then(
        (preview) => ({ preview, failure: undefined }),
        (error) => ({ failure: messageOf(error) }),
      );
      if (isCurrent) setAnswer((before) => ({ ...before, ...found, choice }));
    }, TYPING_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [view, revision, choice]);
  return answer ?? {};
}
