import { Maximize2, SkipBack, SkipForward, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { kindOf } from '../../../engine/kinds.ts';
import { printable } from '../../../engine/names/letters.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { previewAddress } from '../../../shared/previews.ts';
import { usePane } from '../../pane/context.ts';
import { Player } from '../../pane/media/Player.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { skip, skippedNote, stopPlaying, usePlayer } from './player.ts';

export function PlayerBar(): ReactNode {
  const pane = usePane();
  const playing = usePlayer((state) => state.playing);
  const [isLarge, setLarge] = useState(false);
  useEffect(() => {
    navigator.mediaSession.setActionHandler('nexttrack', () => skip(1));
    navigator.mediaSession.setActionHandler('previoustrack', () => skip(-1));
  }, []);
  if (!playing) return null;
  const { paths, at, turn, skipped } = playing;
  const name = nameOf(paths[at]);
  const isFilm = kindOf(name, false) === 'video';
  const stop = (): void => {
    stopPlaying();
    pane.focusList();
  };
  return (
    <section className="player" aria-label="Player" data-large={(isFilm && isLarge) || undefined}>
      <IconButton icon={SkipBack} label="Previous" onClick={() => skip(-1)} />
      <IconButton icon={SkipForward} label="Next" disabled={at === paths.length - 1} onClick={() => skip(1)} />
      <div className="track" aria-live="polite">
        <bdi className="one-line" title={printable(paths[at])}>
          {printable(name)}
        </bdi>
        <small className="one-line">
          {(at + 1).toLocaleString()} of {paths.length.toLocaleString()}
          {skipped.length > 0 && ` · ${skippedNote(playing)}`}
        </small>
      </div>
      <Player
        key={turn}
        name={name}
        src={previewAddress(paths[at], String(turn))}
        autoPlay
        onEnded={() => skip('ended')}
        onError={() => skip('failed')}
      />
      {isFilm && (
        <IconButton icon={Maximize2} label="Larger picture" pressed={isLarge} onClick={() => setLarge(!isLarge)} />
      )}
      <IconButton icon={X} label="Stop playing" onClick={stop} />
    </section>
  );
}
