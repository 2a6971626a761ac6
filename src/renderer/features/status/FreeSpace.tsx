import { type ReactNode, useEffect, useState } from 'react';
import { call } from '../../app/api.ts';
import { useView, useViewState } from '../../pane/context.ts';
import { formatSize } from '../../ui/format.ts';

const SETTLE_MS = 200;

/** Asks only about a folder that has just been read, whose drive therefore answers. */
export function FreeSpace(): ReactNode {
  const { path } = useView();
  const revision = useViewState(({ snapshot }) => (snapshot?.search ? undefined : snapshot?.revision));
  const [free, setFree] = useState<number>();
  useEffect(() => {
    let isCurrent = revision !== undefined;
    const ask = async (): Promise<void> => {
      const found = isCurrent ? await call('freeSpace', { path }) : undefined;
      if (isCurrent) setFree(found);
    };
    const timer = setTimeout(ask, SETTLE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [path, revision]);
  return revision !== undefined && free !== undefined && <span>{formatSize(free)} free</span>;
}
