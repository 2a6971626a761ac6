import { useEffect, useState } from 'react';
import { userMessageOf } from '../../../engine/errors.ts';
import type { Message } from '../../../messages/message.ts';
import type { ExportPreview, LastExport } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { useFinalRevision } from '../../pane/view/use-final-revision.ts';
import type { View } from '../../pane/view/view.ts';

const DEBOUNCE_MS = 80;

/** What the user has chosen in the Export dialog so far. */
export type ExportForm = Partial<LastExport> & {
  /** Exports only the selected rows. */
  isSelection: boolean;
  /** If the user has not chosen a path (`to`), the export is written to this folder under its default name. */
  defaultFolder?: string;
};

interface PreviewState {
  /** The form for which `preview` or `error` was computed. */
  form?: ExportForm;
  preview?: ExportPreview;
  error?: Message;
}

/** Loads a new preview whenever the form or the view's rows change. The old preview stays until the new one arrives. */
export function usePreview(view: View, form: ExportForm): PreviewState {
  const revision = useFinalRevision(view);
  const [state, setState] = useState<PreviewState>({});
  useEffect(() => {
    if (revision === undefined) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const selection = form.isSelection ? view.state.selection : undefined;
      try {
        const request = { ...form, to: form.to || undefined, view: view.id, revision, selection };
        const preview = await call('previewExport', request);
        if (isCurrent) setState({ form, preview });
      } catch (error) {
        if (isCurrent) setState(({ preview }) => ({ form, preview, error: userMessageOf(error) }));
      }
    }, DEBOUNCE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [view, revision, form]);
  return state;
}
