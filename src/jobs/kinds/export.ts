import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { z } from 'zod';
import { exists, folderIdAt, itemIdAt, lstatOf } from '../../disk/identity.ts';
import { freePath } from '../../disk/names.ts';
import { filesIn } from '../../export/format.ts';
import { FORMAT_NAMES } from '../../export/formats/index.ts';
import { nothingToExport, type Plan, planExport } from '../../export/plan.ts';
import type { Source } from '../../export/sources.ts';
import { inspectTarget, stampOfResult } from '../../export/target.ts';
import { failureOf, type Watcher, writeExport } from '../../export/write.ts';
import { counted } from '../../shared/counted.ts';
import { lastExportSchema } from '../../shared/requests.ts';
import { claimsOn } from '../claims.ts';
import { factsOf } from '../conflicts.ts';
import type { JobContext } from '../context.ts';
import { Cancelled, JournalFailure } from '../errors.ts';
import { defineKind } from '../kind.ts';

const source: z.ZodType<Source> = z.lazy(() =>
  z.object({ path: z.string(), children: z.array(source).optional(), omission: z.string().optional() }),
);

/** A result that still has one of the `stamps` is replaced without a question. */
const schema = lastExportSchema.extend({ as: z.enum(FORMAT_NAMES), folder: z.string(), sources: z.array(source) });

/** Undo can bring an earlier result back. */
const STAMPS_KEPT = 5;

const besideTaken = ({ to, format }: Plan): string => freePath(dirname(to), basename(to), format.makes === 'folder');

/** Gives the path to export to, and the stamp of what may be replaced there. */
async function settleTarget(
  plan: Plan,
  agreed: string[],
  context: JobContext,
): Promise<{ to: string; stamp?: string }> {
  const { to } = plan;
  const { isTaken, isFolder, replaced } = inspectTarget(plan);
  if (!isTaken) return { to };
  const stamp = stampOfResult(to);
  if (stamp && agreed.includes(stamp)) return { to, stamp };
  const conflict = {
    name: basename(to),
    from: '',
    to: basename(dirname(to)),
    existing: factsOf(lstatOf(to)),
    replaced: isFolder ? replaced.map((path) => basename(path)) : undefined,
  };
  const { choice } = await context.ask({ id: randomUUID(), count: 1, conflicts: [conflict] });
  if (choice === 'keepBoth') return { to: besideTaken(plan) };
  if (choice !== 'replace') throw new Cancelled();
  // It may have changed while the question stood.
  return stampOfResult(to) === stamp ? { to, stamp } : settleTarget(plan, [], context);
}

async function deliver(
  plan: Plan,
  stamp: string | undefined,
  context: JobContext,
): Promise<{ to: string; count: number }> {
  const { disk, progress, readMedia } = context;
  const folderRef = (path: string): { path: string; id: string } => ({ path, id: folderIdAt(path) ?? '' });
  const trash = async (path: string): Promise<void> => {
    if (!(await context.remove({ path, id: itemIdAt(path) ?? '' }))) throw new Cancelled();
  };
  const watcher: Watcher = {
    readMedia,
    onProgress(now) {
      Object.assign(progress, now);
      context.checkIn();
    },
  };
  const { isFolder, replaced } = inspectTarget(plan);
  let [to, count] = [plan.to, 0];
  if (isFolder) {
    for (const path of replaced) await trash(path).then(() => context.checkIn());
    const names = plan.items.map(({ name }) => name);
    return { to, count: await disk.addInPlace(folderRef(to), names, () => writeExport(plan, to, watcher)) };
  }
  const make = async (part: string): Promise<void> => {
    count = await writeExport(plan, part, watcher);
  };
  await disk.add(folderRef(dirname(to)), make, async () => {
    // What was saved there meanwhile is nothing that the user has agreed to replace.
    if (exists(to) && stampOfResult(to) === stamp) await trash(to);
    else if (exists(to)) to = besideTaken(plan);
    return basename(to);
  });
  return { to, count };
}

export const exportKind = defineKind({
  schema,
  label: ({ options }) => `export to “${basename(options.to)}”`,
  claims: ({ options: { sources, to } }) => [...claimsOn(sources, 'read'), { path: to, mode: 'change' }],
  async run({ options: { folder, sources, ...choice } }, context) {
    const foreseen = planExport(folder, sources, choice);
    const { to: wanted, stamp } = await settleTarget(foreseen, choice.stamps ?? [], context);
    const plan = { ...planExport(folder, sources, choice, { checksFiles: true }), to: wanted };
    if (filesIn(plan.items).length === 0) throw nothingToExport(plan);
    const { to, count } = await context
      .atomically(() => deliver(plan, stamp, context))
      .catch((error) => {
        throw error instanceof JournalFailure
          ? error
          : failureOf(error, wanted, stamp !== undefined && plan.format.makes === 'folder');
      });
    const known = new Set(foreseen.leftOut.map(({ path }) => path));
    for (const { path, reason } of plan.leftOut.filter((each) => !known.has(each.path)))
      context.failures.push({ path, message: `“${path}” was left out: ${reason}`, isFinal: true });
    context.exported = {
      folder,
      isFolder: plan.format.makes === 'folder',
      last: { ...choice, to, stamps: [...(choice.stamps ?? []), stampOfResult(to)].slice(-STAMPS_KEPT) },
    };
    const leftOut = plan.leftOut.length > 0 ? `, ${plan.leftOut.length.toLocaleString()} left out` : '';
    return `${counted(count, 'file')} exported to “${basename(to)}”${leftOut}`;
  },
});
