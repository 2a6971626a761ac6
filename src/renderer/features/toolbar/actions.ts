import { fallBackTo } from '../../../engine/log.ts';
import { t } from '../../../messages/translate.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import { call } from '../../app/api.ts';
import { getApp, isTrash, setPreferences, showError, toggleBookmark } from '../../app/store.ts';
import { type Action, type Actions, onCursorRow, queuedAction, togglePanel } from '../../pane/input/actions.ts';
import { TILE_SIZES } from '../../pane/list/geometry.ts';
import type { Pane, PaneHistory } from '../../pane/pane.ts';
import { expand } from '../../pane/view/outline.ts';
import { setFilter, setLayout } from '../../pane/view/sorting.ts';

export const FILTER_ID = 'filter';

function focusFilter(): void {
  const field = document.getElementById(FILTER_ID) as HTMLInputElement;
  field.focus();
  field.select();
}

/** Makes the action for Back or Forward. Back adds the current folder to the Forward list, and the other way round. */
const goInHistory =
  (direction: keyof PaneHistory): Action =>
  (pane) =>
    pane.goRelative((from, { back, forward }) => {
      const visit = (direction === 'back' ? back : forward).at(-1);
      const paneHistory =
        direction === 'back'
          ? { back: back.slice(0, -1), forward: [...forward, from.visit] }
          : { back: [...back, from.visit], forward: forward.slice(0, -1) };
      return visit && { visit, paneHistory };
    });

/** Goes to a path that the user typed, which may be relative or start with `~`. */
export function navigateToTyped(pane: Pane, typed: string): void {
  pane.store.setState({ isTypingPath: false });
  pane.view.set({ isBusy: true });
  const from = pane.view.path;
  pane.goTo(call('locate', { typed: typed || '.', from }).catch(fallBackTo({ path: from }, 'Locating a typed path')));
}

/** Makes thumbnails one step larger or smaller. In another layout, the action only switches to thumbnails. */
const resizeThumbnails =
  (step: number): Action =>
  ({ view }) => {
    const tileSize = TILE_SIZES[TILE_SIZES.indexOf(getApp().preferences.tileSize) + step];
    if (view.state.layout !== 'thumbnails') setLayout(view, 'thumbnails');
    else if (tileSize) setPreferences({ tileSize });
  };

/** The commands that go to another folder, or change how the current folder is shown. */
export const TOOLBAR_ACTIONS = {
  back: goInHistory('back'),
  forward: goInHistory('forward'),
  up: (pane) =>
    pane.goRelative(({ path }) =>
      parentOf(path) === path || isTrash(path) ? undefined : { visit: { path: parentOf(path), selectPaths: [path] } },
    ),
  typePath: ({ store }) => store.setState({ isTypingPath: true }),
  goToItem: onCursorRow(({ path }, view, pane) => pane.enter(view, { path: parentOf(path), selectPaths: [path] })),
  openFolder: (pane) => call('chooseFolder', undefined).then((path) => path && pane.navigate(path), showError),
  bookmark: ({ view }) =>
    view.set({ confirmation: toggleBookmark(view.path) ? t('toolbar.bookmarkAdded') : t('toolbar.bookmarkRemoved') }),
  filter: focusFilter,
  search({ view }) {
    setFilter(view, view.state.filter, true);
    focusFilter();
  },
  showList: ({ view }) => setLayout(view, 'list'),
  showThumbnails: ({ view }) => setLayout(view, 'thumbnails'),
  showOutline: ({ view }) => setLayout(view, 'outline'),
  largerThumbnails: resizeThumbnails(1),
  smallerThumbnails: resizeThumbnails(-1),
  expandAll(pane) {
    setLayout(pane.view, 'outline');
    pane.run((view) => expand(view, [view.path], 'allOpen'));
  },
  collapseAll: queuedAction((view) => expand(view, [view.path], 'allClosed')),
  toggleHidden: () => setPreferences({ showHidden: !getApp().preferences.showHidden }),
  reload: (pane) =>
    pane.run((view) => {
      view.set({ isBusy: true });
      return view.refresh('follow', { reload: 'always' });
    }),
  makeDefault({ view }) {
    setPreferences({ defaultSpec: view.state.spec, defaultLayout: view.state.layout });
    view.set({ confirmation: t('toolbar.defaultViewSaved') });
  },
  sortOptions: togglePanel('sort'),
} satisfies Actions;
