// What is left of a job that failed, was cancelled or was interrupted. Retry and Resume start it as a new job.

import { basename } from 'node:path';
import type { ArrivalSequence, JobRequest, Resumption } from '../../shared/jobs.ts';
import { outermost } from '../../shared/paths.ts';
import type { Recorded } from '../journal/steps.ts';
import { kindOf } from '../kinds/index.ts';
import type { JobContext } from '../run/context.ts';

/** The item that a step has finished with. */
export function finishedBy(step: Recorded): string | undefined {
  if (step.prepares || step.type === 'write') return undefined;
  return 'from' in step ? step.from.path : (step.source ?? undefined);
}

function resumptionOf(request: JobRequest, { disk, orders }: JobContext, endedAt: number): Resumption {
  const { header, log } = disk.journal;
  const { resumption, items } = request;
  const unsaved = new Set(orders.failedSteps.map(finishedBy));
  const arrivals = new Map<string | undefined, { name: string; id: string }>();
  const choices = { ...resumption?.choices, ...log.choices };
  for (const step of [...((resumption?.unsavedSteps ?? []) as Recorded[]), ...log.steps]) {
    const source = finishedBy(step);
    if (source === undefined || !('to' in step) || step.type === 'write') continue;
    // An item that replaced another has that one's position, so it is no neighbour for the rest.
    const isPlaced = step.type !== 'trash' && !unsaved.has(source) && !log.replacing.has(source);
    if (isPlaced) arrivals.set(source, { name: basename(step.to.path), id: ('copy' in step && step.copy) || step.id });
    // A second try of a merge meets the copies of the first.
    if (step.type === 'add') choices[source] = 'skip';
  }
  const withArrivals = (sequence: ArrivalSequence): ArrivalSequence =>
    sequence.map(({ path, arrival }) => ({ path, arrival: arrival ?? arrivals.get(path) }));
  const mergeSequences: Resumption['mergeSequences'] = {};
  for (const folder of new Set([...Object.keys(resumption?.mergeSequences ?? {}), ...log.merges.keys()])) {
    const earlier = resumption?.mergeSequences[folder] ?? [];
    const known = new Set(earlier.map(({ path }) => path));
    const added = (log.merges.get(folder) ?? []).filter((path) => !known.has(path)).map((path) => ({ path }));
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

/** Undefined if nothing is left to do. */
export function restOf(request: JobRequest, context: JobContext, endedAt: number): JobRequest | undefined {
  const { disk, finished, orders } = context;
  if (disk.journal.log.steps.length === 0) return request;
  const { isResumable, placesItems } = kindOf(request.kind);
  // An export has no items, and starts again.
  if (isResumable && request.items.length === 0 && !placesItems) return request;
  const items = (isResumable ? outermost(request.items) : request.items).filter(({ path }) => !finished.has(path));
  if (!placesItems) return items.length > 0 ? { ...request, items } : undefined;
  const isDone = items.length === 0 && orders.failedSteps.length === 0;
  return isDone ? undefined : { ...request, items, resumption: resumptionOf(request, context, endedAt) };
}
