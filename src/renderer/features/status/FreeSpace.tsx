import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../../messages/translate.ts';
import { call } from '../../app/api.ts';
import { useView, useViewState } from '../../pane/context.ts';
import { formatSize } from '../../ui/format.ts';

/** The free space is read again only after the folder has not changed for this long. */
const READ_DELAY_MS = 200;

/** Shows the drive's free space. It is read only after the folder has loaded, which shows that the drive responds. */
export function FreeSpace(): ReactNode {
  const { path } = useView();
  const revision = useViewState(({ snapshot }) => (snapshot?.search ? undefined : snapshot?.revision));
  const [freeBytes, setFreeBytes] = useState<number>();
  useEffect(() => {
    if (revision === undefined) return undefined;
    let isCurrent = true;
    const readFreeSpace = async (): Promise<void> => {
      const bytes = await call('freeSpace', { path });
      if (isCurrent) setFreeBytes(bytes);
    };
    const timer = setTimeout(readFreeSpace, READ_DELAY_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, revision]);
  if (revision === undefined || freeBytes === undefined) return null;
  return <span>{t('status.freeSpace', { size: formatSize(freeBytes) })}</span>;
}
