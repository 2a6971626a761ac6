import { Maximize2, SkipBack, SkipForward, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { kindOf } from '../../../engine/kinds.ts';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import { previewUrl } from '../../../shared/previews.ts';
import { usePane } from '../../pane/context.ts';
import { Player } from '../../pane/media/Player.tsx';
import { joinLabels } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { changeTrack, stopPlaying, unplayableText, usePlayer } from './player.ts';

export function PlayerBar(): ReactNode {
  const pane = usePane();
  const playback = usePlayer((state) => state.playback);
  const [isLarge, setLarge] = useState(false);
  useEffect(() => {
    // These handle the keyboard's media keys and the system's media controls.
    navigator.mediaSession.setActionHandler('nexttrack', () => changeTrack('next'));
    navigator.mediaSession.setActionHandler('previoustrack', () => changeTrack('previous'));
  }, []);
  if (!playback) return null;
  const { paths, index, startCount, unplayableNames } = playback;
  const name = nameOf(paths[index]);
  const isVideo = kindOf(name, false) === 'video';
  const stop = (): void => {
    stopPlaying();
    pane.focusList();
  };
  return (
    <section className="player" aria-label={t('player.label')} data-large={(isVideo && isLarge) || undefined}>
      <IconButton icon={SkipBack} label={t('media.previous')} onClick={() => changeTrack('previous')} />
      <IconButton
        icon={SkipForward}
        label={t('media.next')}
        disabled={index === paths.length - 1}
        onClick={() => changeTrack('next')}
      />
      <div className="player-track" aria-live="polite">
        <bdi className="one-line" title={printable(paths[index])}>
          {printable(name)}
        </bdi>
        <small className="one-line">
          {joinLabels([
            t('media.position', { position: index + 1, total: paths.length }),
            unplayableNames.length > 0 && unplayableText(unplayableNames),
          ])}
        </small>
      </div>
      <Player
        key={startCount}
        name={name}
        src={previewUrl(paths[index], String(startCount))}
        autoPlay
        onEnded={() => changeTrack('ended')}
        onError={() => changeTrack('failed')}
      />
      {isVideo && (
        <IconButton icon={Maximize2} label={t('player.larger')} pressed={isLarge} onClick={() => setLarge(!isLarge)} />
      )}
      <IconButton icon={X} label={t('command.stopPlaying')} onClick={stop} />
    </section>
  );
}
