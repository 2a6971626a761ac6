import { type ReactNode, useEffect, useState } from 'react';
import { call } from '../api.ts';
import { formatSize } from '../format.ts';
import { report } from '../state/queue.ts';
import { StatusButton } from '../status/StatusButton.tsx';

const POLL_MS = 250;

export function OperationProgress(): ReactNode {
  const [{ done, total }, setProgress] = useState({ done: 0, total: 0 });
  useEffect(() => {
    const timer = setInterval(() => call('operationStatus', {}).then(setProgress, report), POLL_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <span className="progress">
      <progress aria-label="Working" value={total > 0 ? done : undefined} max={total} />
      {done > 0 && `${formatSize(done)}${total > 0 ? ` of ${formatSize(total)}` : ''} copied`}
      <StatusButton label="Cancel" run={() => call('operationStatus', { cancel: true })} />
    </span>
  );
}
