import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { t } from '../../../messages/translate.ts';
import { Pair } from '../../pane/media/Pair.tsx';
import { usePair } from '../../pane/media/use-pair.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { FullScreen } from './FullScreen.tsx';

/** Shows the two selected pictures side by side, in full screen. It closes if they are no longer selected. */
export function Comparison({ close }: { close(): void }): ReactNode {
  const pair = usePair();
  useEffect(() => {
    if (!pair) close();
  }, [pair, close]);
  return (
    <FullScreen
      label={t('slideshow.comparison')}
      controls={<IconButton icon={X} label={t('button.close')} onClick={close} />}
      onClose={close}
    >
      {pair && <Pair rows={pair} />}
    </FullScreen>
  );
}
