import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { t } from '../../../messages/translate.ts';
import { PicturePair } from '../../pane/media/PicturePair.tsx';
import { usePicturePair } from '../../pane/media/use-picture-pair.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { FullScreen } from './FullScreen.tsx';

/** Shows the two selected pictures side by side, in full screen. It closes if they are no longer selected. */
export function Comparison({ close }: { close(): void }): ReactNode {
  const pair = usePicturePair();
  useEffect(() => {
    if (!pair) close();
  }, [pair, close]);
  return (
    <FullScreen
      label={t('slideshow.comparison')}
      controls={<IconButton icon={X} label={t('button.close')} onClick={close} />}
      onClose={close}
    >
      {pair && <PicturePair rows={pair} />}
    </FullScreen>
  );
}
