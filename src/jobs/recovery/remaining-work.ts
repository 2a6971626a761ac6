// Works out the remaining work of a job that failed, was cancelled or was interrupted. Retry and Resume start it as a
// new job.

import { basename } from 'node:path';
import type { ArrivalSequence, JobRequest, Resumption } from '../../shared/jobs.ts';
import { withoutNestedItems } from '../../shared/paths.ts';
import { idAfter, isDiscardStep, isMoveStep, type RecordedStep } from '../journal/steps.ts';
import { jobKindOf } from '../kinds/index.ts';
import type { JobContext } from '../run/context.ts';

/**
 * If this step finishes the work on an item, such as its copy or move, returns the path that the item came from.
 * Undefined for a step that only prepares another step or writes a file's content.
 */
export function itemFinishedBy(step: RecordedStep): string | undefined {
  if (step.prepares || step.type === 'write') return undefined;
  return isMoveStep(step) || isDiscardStep(step) ? step.from.path : (step.source ?? undefined);
}

function resumptionOf(request: JobRequest, { disk, orders }: JobContext, endedAt: number): Resumption {
  const { header, state } = disk.journal;
  const { resumption, items } = request;
  const unsaved = new Set(orders.failedSteps.map(itemFinishedBy));
  const arrivals = new Map<string | undefined, { name: string; id: string }>();
  const choices = { ...resumption?.choices, ...state.choices };
  for (const step of [...((resumption?.unsavedSteps ?? []) as RecordedStep[]), ...state.steps]) {
    const source = itemFinishedBy(step);
    if (source === undefined || isDiscardStep(step) || step.type === 'write') continue;
    // An item that replaced another took over the old item's position, which may be far from the insert position. So
    // Retry must not insert the remaining items next to it.
    const hasOwnPosition = step.type !== 'trash' && !unsaved.has(source) && !state.replacing.has(source);
    if (hasOwnPosition) arrivals.set(source, { name: basename(step.to.path), id: idAfter(step) });
    // This item is already copied. Retrying a folder merge would find the copy and ask about the name conflict, so
    // answer "skip" in advance.
    if (step.type === 'add') choices[source] = 'skip';
  }
  const withArrivals = (sequence: ArrivalSequence): ArrivalSequence =>
    sequence.map(({ path, arrival }) => ({ path, arrival: arrival ?? arrivals.get(path) }));
  const mergeSequences: Resumption['mergeSequences'] = {};
  for (const folder of new Set([...Object.keys(resumption?.mergeSequences ?? {}), ...state.merges.keys()])) {
    const earlier = resumption?.mergeSequences[folder] ?? [];
    const known = new Set(earlier.map(({ path }) => path));
    const added = (state.merges.get(folder) ?? []).filter((path) => !known.has(path)).map((path) => ({ path }));
    mergeSequences[folder] = withArrivals([...earlier, ...added]);
  }
  return {
    choices,
    sequence: withArrivals(resumption?.sequence ?? items.map(({ path }) => ({ path }))),
    mergeSequences,
    unsavedSteps: orders.failedSteps,
    startedAt: resumption?.startedAt ?? header.startedAt,
    endedAt,
  };
}

/** The request that Retry or Resume would start. Undefined if nothing is left to do. */
export function remainingRequestOf(request: JobRequest, context: JobContext, endedAt: number): JobRequest | undefined {
  const { disk, finished, orders } = context;
  if (disk.journal.state.steps.length === 0) return request;
  const { isResumable, insertsIntoOrder } = jobKindOf(request.kind);
  // An export has no items in its request, so the whole export is repeated.
  if (isResumable && request.items.length === 0 && !insertsIntoOrder) return request;
  const items = (isResumable ? withoutNestedItems(request.items) : request.items).filter(
    ({ path }) => !finished.has(path),
  );
  if (!insertsIntoOrder) return items.length > 0 ? { ...request, items } : undefined;
  const isDone = items.length === 0 && orders.failedSteps.length === 0;
  return isDone ? undefined : { ...request, items, resumption: resumptionOf(request, context, endedAt) };
}
