import { ArrowLeftToLine, ArrowRightToLine, ChevronLeft, ChevronRight, Pause, Play, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { kindOf } from '../../../engine/kinds.ts';
import { printable } from '../../../engine/names/letters.ts';
import type { Row } from '../../../shared/contract.ts';
import { IGNORED_KEYS_NOTICE, setPreferences, useApp } from '../../app/store.ts';
import { undo } from '../../pane/changes/undo.ts';
import { usePane, useViewState } from '../../pane/context.ts';
import { Picture, Unshown } from '../../pane/media/Picture.tsx';
import { Player } from '../../pane/media/Player.tsx';
import { addressOf } from '../../pane/media/pictures.ts';
import { Thumbnail } from '../../pane/media/Thumbnail.tsx';
import { select } from '../../pane/view/selection.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { hasCommandKey } from '../../ui/input.ts';
import { FullScreen } from './FullScreen.tsx';
import { moveSlide, showSlide, useSlides, type Way } from './slides.ts';

const SECONDS = [2, 5, 10, 30];
/** How many are shown on either side, below the slide. */
const NEIGHBOURS = 4;
const WAYS: Partial<Record<string, Way>> = {
  ArrowLeft: 'previous',
  ArrowUp: 'previous',
  PageUp: 'previous',
  ArrowRight: 'next',
  ArrowDown: 'next',
  PageDown: 'next',
  Home: 'first',
  End: 'last',
};

function Neighbour({ row, isShown }: { row: number; isShown: boolean }): ReactNode {
  const pane = usePane();
  const item = useViewState((state) => state.rows.get(row));
  return (
    item && (
      <button
        type="button"
        tabIndex={-1}
        aria-label={printable(item.name)}
        aria-current={isShown || undefined}
        onClick={() => pane.run((view) => select(view, row, 'only'))}
      >
        <Thumbnail row={item} />
      </button>
    )
  );
}

/** `seconds` is how long a picture stays, if the timer runs. A film stays until it ends. */
function Slide({ row, seconds, onDone }: { row: Row; seconds?: number; onDone(): void }): ReactNode {
  const [hasFailed, setFailed] = useState(false);
  const isFilm = kindOf(row.name, false) === 'video' && !hasFailed;
  const finish = useEffectEvent(onDone);
  useEffect(() => {
    const timer = seconds === undefined || isFilm ? undefined : setTimeout(finish, seconds * 1000);
    return () => clearTimeout(timer);
  }, [seconds, isFilm]);
  if (!isFilm) return hasFailed ? <Unshown row={row} /> : <Picture row={row} />;
  return (
    <Player
      name={row.name}
      src={addressOf(row)}
      autoPlay
      onEnded={() => seconds !== undefined && onDone()}
      onError={() => setFailed(true)}
    />
  );
}

export function Slideshow({ close }: { close(): void }): ReactNode {
  const pane = usePane();
  const slides = useSlides();
  const cursor = useViewState((state) => state.cursor);
  const row = useViewState((state) => state.rows.get(state.cursor));
  const confirmation = useViewState((state) => state.confirmation);
  const alert = useApp((state) => state.alert?.text);
  const notice = useApp((state) => state.keysIgnoredAt !== undefined && IGNORED_KEYS_NOTICE);
  const seconds = useApp((state) => state.preferences.slideSeconds);
  const [isRunning, setRunning] = useState(false);
  const at = slides?.indexOf(cursor) ?? -1;
  const show = (way: Way): unknown =>
    pane.run(async (view) => {
      view.set({ confirmation: undefined });
      if (!(await showSlide(view, way))) setRunning(false);
    });
  const move = (way: Way): void => {
    setRunning(false);
    pane.run((view) => moveSlide(view, way));
  };
  // The slide can be taken away from outside.
  const recover = useEffectEvent(() => (slides?.length ? pane.run((view) => showSlide(view, 'here')) : close()));
  useEffect(() => {
    if (slides && at < 0) recover();
  }, [slides, at]);

  function onKey(event: KeyboardEvent): void {
    const [way, target] = [WAYS[event.key], event.target as Element];
    if (target.matches('select')) return;
    if (way && hasCommandKey(event) && event.shiftKey) move(way);
    else if (way) show(way);
    else if (event.key === ' ' && !target.matches('video')) setRunning(!isRunning);
    else if (event.key.toLowerCase() === 'z' && hasCommandKey(event))
      pane.run((view) => undo(view, event.shiftKey ? 'redo' : 'undo'));
    else return;
    event.preventDefault();
  }

  const controls = (
    <>
      <div className="neighbours">
        {slides?.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1).map((each) => (
          <Neighbour key={each} row={each} isShown={each === cursor} />
        ))}
      </div>
      <div className="line">
        <p className="one-line grow" aria-live="polite">
          {printable(
            [at >= 0 && `${at + 1} of ${slides?.length}`, row?.name, notice, alert ?? confirmation]
              .filter(Boolean)
              .join(' · '),
          )}
        </p>
        <IconButton icon={ChevronLeft} label="Previous" onClick={() => show('previous')} />
        <IconButton
          icon={isRunning ? Pause : Play}
          label={isRunning ? 'Pause' : 'Play'}
          onClick={() => setRunning(!isRunning)}
        />
        <IconButton icon={ChevronRight} label="Next" onClick={() => show('next')} />
        <select
          aria-label="Time for each"
          value={seconds}
          onChange={({ target }) => setPreferences({ slideSeconds: Number(target.value) })}
        >
          {SECONDS.map((each) => (
            <option key={each} value={each}>
              {each} s
            </option>
          ))}
        </select>
        <div className="line grow">
          <button type="button" className="chip" title="Ctrl+Shift+←" onClick={() => move('previous')}>
            <ArrowLeftToLine size={14} />
            Move earlier
          </button>
          <button type="button" className="chip" title="Ctrl+Shift+→" onClick={() => move('next')}>
            Move later
            <ArrowRightToLine size={14} />
          </button>
          <IconButton icon={X} label="Close" onClick={close} />
        </div>
      </div>
    </>
  );
  return (
    <FullScreen label="Slideshow" controls={controls} news={alert ?? confirmation} onKey={onKey} onClose={close}>
      <div className="stage">
        {row && (
          <Slide key={addressOf(row)} row={row} seconds={isRunning ? seconds : undefined} onDone={() => show('next')} />
        )}
      </div>
    </FullScreen>
  );
}
