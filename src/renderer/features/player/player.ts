// The window has one player. It keeps playing its queue when the user goes to another folder or tab.
import { create } from 'zustand';
import { fallBackTo } from '../../../engine/log.ts';
import { Mutex } from '../../../engine/mutex.ts';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { type Actions, queuedAction } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import type { View } from '../../pane/view/view.ts';

interface Playback {
  /** The queue of audio and video files. */
  paths: string[];
  /** The index in `paths` of the current track. */
  index: number;
  /** Goes up whenever a track starts. It is the media element's React key, so that the same track can start again. */
  startCount: number;
  /** The pane, folder and filter that the queue was made from. */
  origin: { pane: Pane; path: string; filter: string };
  /** Whether the player last went to the next track (1) or to the previous track (-1). */
  direction: 1 | -1;
  /** The names of the tracks that were skipped because they cannot be played. */
  unplayableNames: string[];
}

/** Why the player leaves the current track: the user asked for another, or the track ended, or it cannot be played. */
type TrackChange = 'next' | 'previous' | 'ended' | 'failed';

export const usePlayer = create<{ playback?: Playback }>(() => ({}));

export const stopPlaying = (): void => usePlayer.setState({ playback: undefined });

/** Names the last track that could not be played, and counts the others. */
export function unplayableText(names: string[]): string {
  return t('player.cannotPlay', { name: printable(names[names.length - 1]), others: names.length - 1 });
}

async function playFromCursor(view: View, pane: Pane): Promise<void> {
  const { paths, start } = await call('playQueue', { ...view.revision, row: view.state.cursor });
  if (paths.length === 0) return view.set({ confirmation: t('player.nothingToPlay') });
  const origin = { pane, path: view.path, filter: view.state.filter };
  const startCount = (usePlayer.getState().playback?.startCount ?? 0) + 1;
  // If the cursor is below the last track, `start` is the length of the queue, and the first track plays.
  const index = start % paths.length;
  usePlayer.setState({ playback: { paths, index, startCount, origin, direction: 1, unplayableNames: [] } });
}

/**
 * Reads the play queue from its folder again, if that folder is still shown, so that the player follows a new order.
 */
async function withCurrentQueue(playback: Playback): Promise<Playback> {
  const { pane, path, filter } = playback.origin;
  const { view } = pane;
  if (view.isClosed || view.path !== path || view.state.filter !== filter || !view.state.snapshot) return playback;
  const { paths } = await call('playQueue', { ...view.revision, row: 0 }).catch(
    fallBackTo(playback, 'Updating the play queue'),
  );
  const index = paths.indexOf(playback.paths[playback.index]);
  if (index >= 0) return { ...playback, paths, index };

  // The current track was renamed or removed. Continue from the next track of the old queue that still exists.
  const existingPaths = new Set(paths);
  const laterTrack = playback.paths.slice(playback.index).find((each) => existingPaths.has(each));
  if (laterTrack === undefined) return playback;
  const laterIndex = paths.indexOf(laterTrack);
  // The caller adds `direction` to the index. When going forward, subtract 1 so that `laterTrack` plays next.
  return { ...playback, paths, index: playback.direction === 1 ? laterIndex - 1 : laterIndex };
}

/** A track that cannot be played is skipped in the direction in which the player was already going. */
function directionOf(change: TrackChange, playback: Playback): 1 | -1 {
  if (change === 'failed') return playback.direction;
  return change === 'previous' ? -1 : 1;
}

async function applyTrackChange(change: TrackChange): Promise<void> {
  const before = usePlayer.getState().playback;
  if (!before) return;
  const direction = directionOf(change, before);
  const playback = await withCurrentQueue({ ...before, direction });
  // The user may have stopped the player, or started another queue, while the queue was read.
  if (usePlayer.getState().playback !== before) return;

  const failedNames = change === 'failed' ? [nameOf(before.paths[before.index])] : [];
  const unplayableNames = [...new Set([...before.unplayableNames, ...failedNames])];
  const index = playback.index + direction;
  if (index < playback.paths.length) {
    // Going back from the first track starts it again. If it then fails, the player must skip forward.
    const position = index < 0 ? ({ index: 0, direction: 1 } as const) : { index, direction };
    usePlayer.setState({ playback: { ...playback, ...position, unplayableNames, startCount: before.startCount + 1 } });
  } else if (change !== 'next') {
    stopPlaying();
    if (unplayableNames.length > 0) showError(unplayableText(unplayableNames));
  }
}

const trackChanges = new Mutex();

/** Goes to another track. Calls run one at a time, so that pressing Next twice quickly skips two tracks. */
export function changeTrack(change: TrackChange): void {
  trackChanges.run(() => applyTrackChange(change)).catch(showError);
}

export const PLAYER_ACTIONS = {
  play: queuedAction(playFromCursor),
  playNext: () => changeTrack('next'),
  playPrevious: () => changeTrack('previous'),
  stopPlaying,
} satisfies Actions;
