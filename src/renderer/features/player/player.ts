// The queue of the one player, which goes on wherever the user goes.
import { create } from 'zustand';
import { fallBackTo } from '../../../engine/log.ts';
import { printable } from '../../../engine/names/letters.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { type Actions, inTurn } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import type { View } from '../../pane/view/view.ts';

interface Playing {
  paths: string[];
  at: number;
  /** Counts the starts, so that a track can be started again. */
  turn: number;
  /** Where the queue is from, and in which direction the last step went. */
  origin: { pane: Pane; path: string; filter: string };
  step: 1 | -1;
  /** The names of those that could not be played. */
  skipped: string[];
}

export const usePlayer = create<{ playing?: Playing }>(() => ({}));

export const stopPlaying = (): void => usePlayer.setState({ playing: undefined });

export const skippedNote = ({ skipped }: Pick<Playing, 'skipped'>): string =>
  `“${printable(skipped[skipped.length - 1])}”${skipped.length > 1 ? ` and ${skipped.length - 1} more` : ''} cannot be played here`;

async function play(view: View, pane: Pane): Promise<void> {
  const { paths, start } = await call('playQueue', { ...view.revision, row: view.state.cursor });
  if (paths.length === 0) return view.set({ confirmation: 'There is no audio or video here' });
  const origin = { pane, path: view.path, filter: view.state.filter };
  const turn = (usePlayer.getState().playing?.turn ?? 0) + 1;
  usePlayer.setState({ playing: { paths, at: start % paths.length, turn, origin, step: 1, skipped: [] } });
}

/** While its folder is shown, the queue follows what the user does to the order. */
async function refreshed(playing: Playing): Promise<Playing> {
  const { pane, path, filter } = playing.origin;
  const { view } = pane;
  if (view.isClosed || view.path !== path || view.state.filter !== filter || !view.state.snapshot) return playing;
  const { paths } = await call('playQueue', { ...view.revision, row: 0 }).catch(
    fallBackTo(playing, 'Updating the play queue'),
  );
  const at = paths.indexOf(playing.paths[playing.at]);
  if (at >= 0) return { ...playing, paths, at };
  // The track was renamed or taken away, so the place is known by the next one that is left.
  const present = new Set(paths);
  const next = playing.paths.slice(playing.at).find((each) => present.has(each));
  return next === undefined ? playing : { ...playing, paths, at: paths.indexOf(next) - Number(playing.step > 0) };
}

let steps: Promise<void> = Promise.resolve();

/** `failed` is for a track that cannot be played, which is passed in the direction of the last step. */
export function skip(way: 1 | -1 | 'ended' | 'failed'): void {
  steps = steps.then(async () => {
    const before = usePlayer.getState().playing;
    if (!before) return;
    const step = way === 'failed' ? before.step : way === 'ended' ? 1 : way;
    const playing = await refreshed({ ...before, step });
    if (usePlayer.getState().playing !== before) return;
    const skipped =
      way === 'failed' ? [...new Set([...before.skipped, nameOf(before.paths[before.at])])] : before.skipped;
    const at = playing.at + step;
    if (at >= playing.paths.length && way === 1) return;
    if (at < playing.paths.length)
      return usePlayer.setState({
        playing: { ...playing, skipped, at: Math.max(0, at), step: at < 0 ? 1 : step, turn: before.turn + 1 },
      });
    stopPlaying();
    if (skipped.length > 0) report(`${skippedNote({ skipped })}.`);
  });
}

export const PLAYER_ACTIONS = {
  play: inTurn(play),
  playNext: () => skip(1),
  playPrevious: () => skip(-1),
  stopPlaying,
} satisfies Actions;
