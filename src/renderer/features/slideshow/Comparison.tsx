import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Pair } from '../../pane/media/Pair.tsx';
import { usePair } from '../../pane/media/use-pair.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { FullScreen } from './FullScreen.tsx';

export function Comparison({ close }: { close(): void }): ReactNode {
  const pair = usePair();
  useEffect(() => {
    if (!pair) close();
  }, [pair, close]);
  return (
    <FullScreen label="Two pictures" controls={<IconButton icon={X} label="Close" onClick={close} />} onClose={close}>
      {pair && <Pair rows={pair} />}
    </FullScreen>
  );
}
