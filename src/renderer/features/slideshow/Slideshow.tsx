import { ArrowLeftToLine, ArrowRightToLine, ChevronLeft, ChevronRight, Pause, Play, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { kindOf } from '../../../engine/kinds.ts';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import type { Row } from '../../../shared/contract.ts';
import { setPreferences, useApp } from '../../app/store.ts';
import { undo } from '../../pane/changes/undo.ts';
import { usePane, useViewState } from '../../pane/context.ts';
import { Picture, PreviewUnavailable } from '../../pane/media/Picture.tsx';
import { Player } from '../../pane/media/Player.tsx';
import { fileUrlOf } from '../../pane/media/pictures.ts';
import { Thumbnail } from '../../pane/media/Thumbnail.tsx';
import { select } from '../../pane/view/selection.ts';
import { joinLabels } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { hasCommandKey, isMac } from '../../ui/input.ts';
import { FullScreen } from './FullScreen.tsx';
import { moveSlide, type SlideTarget, showSlide, useSlides } from './slides.ts';

const COMMAND_KEY = isMac ? 'Cmd' : 'Ctrl';
/** The choices for how long each picture is shown. */
const SLIDE_SECONDS = [2, 5, 10, 30];
/** How many thumbnails the strip below the slide shows on each side of the current slide. */
const THUMBNAILS_PER_SIDE = 4;
const TARGETS_BY_KEY: Partial<Record<string, SlideTarget>> = {
  ArrowLeft: 'previous',
  ArrowUp: 'previous',
  PageUp: 'previous',
  ArrowRight: 'next',
  ArrowDown: 'next',
  PageDown: 'next',
  Home: 'first',
  End: 'last',
};

function SlideThumbnail({ row, isShown }: { row: number; isShown: boolean }): ReactNode {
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

/** Calls `onDone` after `seconds` for a picture, or at the end of a video. `seconds` is undefined while paused. */
function Slide({ row, seconds, onDone }: { row: Row; seconds?: number; onDone(): void }): ReactNode {
  const [hasFailed, setFailed] = useState(false);
  const isVideo = kindOf(row.name, false) === 'video' && !hasFailed;
  const finish = useEffectEvent(onDone);
  useEffect(() => {
    const timer = seconds === undefined || isVideo ? undefined : setTimeout(finish, seconds * 1000);
    return () => clearTimeout(timer);
  }, [seconds, isVideo]);
  if (!isVideo) return hasFailed ? <PreviewUnavailable row={row} /> : <Picture row={row} />;
  return (
    <Player
      name={row.name}
      src={fileUrlOf(row)}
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
  const wereKeysIgnored = useApp((state) => state.keysIgnoredAt !== undefined);
  const seconds = useApp((state) => state.preferences.slideSeconds);
  const [isRunning, setRunning] = useState(false);
  const index = slides?.indexOf(cursor) ?? -1;
  const show = (target: SlideTarget): unknown =>
    pane.run(async (view) => {
      view.set({ confirmation: undefined });
      if (!(await showSlide(view, target))) setRunning(false);
    });
  const move = (target: SlideTarget): void => {
    setRunning(false);
    pane.run((view) => moveSlide(view, target));
  };
  // Another program can delete the current slide. Then show the nearest slide, or close if no slides are left.
  const showNearestSlide = useEffectEvent(() =>
    slides?.length ? pane.run((view) => showSlide(view, 'nearest')) : close(),
  );
  useEffect(() => {
    if (slides && index < 0) showNearestSlide();
  }, [slides, index]);

  function onKey(event: KeyboardEvent): void {
    const target = TARGETS_BY_KEY[event.key];
    const focused = event.target as Element;
    if (focused.matches('select')) return;
    if (target && hasCommandKey(event) && event.shiftKey) move(target);
    else if (target) show(target);
    else if (event.key === ' ' && !focused.matches('video')) setRunning(!isRunning);
    else if (event.key.toLowerCase() === 'z' && hasCommandKey(event))
      pane.run((view) => undo(view, event.shiftKey ? 'redo' : 'undo'));
    else return;
    event.preventDefault();
  }

  const caption = joinLabels([
    slides && index >= 0 && t('media.position', { position: index + 1, total: slides.length }),
    row?.name,
    wereKeysIgnored && t('status.keysIgnored'),
    alert ?? confirmation,
  ]);
  const controls = (
    <>
      <div className="neighbours">
        {slides?.slice(Math.max(0, index - THUMBNAILS_PER_SIDE), index + THUMBNAILS_PER_SIDE + 1).map((each) => (
          <SlideThumbnail key={each} row={each} isShown={each === cursor} />
        ))}
      </div>
      <div className="line">
        <p className="one-line grow" aria-live="polite">
          {printable(caption)}
        </p>
        <IconButton icon={ChevronLeft} label={t('media.previous')} onClick={() => show('previous')} />
        <IconButton
          icon={isRunning ? Pause : Play}
          label={isRunning ? t('slideshow.pause') : t('slideshow.play')}
          onClick={() => setRunning(!isRunning)}
        />
        <IconButton icon={ChevronRight} label={t('media.next')} onClick={() => show('next')} />
        <select
          aria-label={t('slideshow.timePerSlide')}
          value={seconds}
          onChange={({ target }) => setPreferences({ slideSeconds: Number(target.value) })}
        >
          {SLIDE_SECONDS.map((each) => (
            <option key={each} value={each}>
              {t('slideshow.seconds', { seconds: each })}
            </option>
          ))}
        </select>
        <div className="line grow">
          <button
            type="button"
            className="chip"
            title={t('slideshow.moveEarlierHint', { shortcut: `${COMMAND_KEY}+Shift+←` })}
            onClick={() => move('previous')}
          >
            <ArrowLeftToLine size={14} />
            {t('slideshow.moveEarlier')}
          </button>
          <button
            type="button"
            className="chip"
            title={t('slideshow.moveLaterHint', { shortcut: `${COMMAND_KEY}+Shift+→` })}
            onClick={() => move('next')}
          >
            {t('slideshow.moveLater')}
            <ArrowRightToLine size={14} />
          </button>
          <IconButton icon={X} label={t('button.close')} onClick={close} />
        </div>
      </div>
    </>
  );
  return (
    <FullScreen
      label={t('command.slideshow')}
      controls={controls}
      statusText={alert ?? confirmation}
      onKey={onKey}
      onClose={close}
    >
      <div className="stage">
        {row && (
          <Slide key={fileUrlOf(row)} row={row} seconds={isRunning ? seconds : undefined} onDone={() => show('next')} />
        )}
      </div>
    </FullScreen>
  );
}
