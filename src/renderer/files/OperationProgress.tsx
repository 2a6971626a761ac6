import { type ReactNode, useEffect, useState } from 'react';
import { call } from '../api.ts';
import { formatSize } from '../list/columns.ts';
import { report } from '../state/queue.ts';

const POLL_MS = 250;

export function OperationProgress(): ReactNode {
  const [bytes, setBytes] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => call('operationStatus', {}).then(setBytes, report), POLL_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <span className="progress">
      <progress aria-label="Working" />
      {bytes > 0 && `${formatSize(bytes)} copied`}
      <button type="button" className="link" onClick={() => call('operationStatus', { cancel: true }).catch(report)}>
        Cancel
      </button>
    </span>
  );
}
