import { pathAndAncestors } from '../../shared/paths.ts';

/** A path that a job needs. The queue uses claims to decide which jobs can run at the same time. */
export interface Claim {
  path: string;
  /**
   * `change` and `read` apply to an item and everything inside it. `enter` means that the job adds items to a folder,
   * so the folder must stay where it is. `order` means that the job changes the folder's manual order.
   */
  mode: 'change' | 'read' | 'enter' | 'order';
}

export const claimsOn = (items: { path: string }[], mode: Claim['mode']): Claim[] =>
  items.map(({ path }) => ({ path, mode }));

function pathsWith(claims: Claim[], mode: Claim['mode']): Set<string> {
  return new Set(claims.flatMap((claim) => (claim.mode === mode ? [claim.path] : [])));
}

/**
 * Whether a job that uses the paths in `claims` blocks a job that uses those in `others`. Changing a path blocks every
 * use of that path and of anything inside it. Reading a path blocks changes there. Changing a folder's order blocks
 * other changes to the same order.
 */
function blocks(claims: Claim[], others: Claim[]): boolean {
  const changed = pathsWith(claims, 'change');
  const read = pathsWith(claims, 'read');
  const ordered = pathsWith(claims, 'order');
  return others.some(({ path, mode }) => {
    if (mode === 'order' && ordered.has(path)) return true;
    for (const ancestor of pathAndAncestors(path)) {
      if (changed.has(ancestor) || (mode === 'change' && read.has(ancestor))) return true;
    }
    return false;
  });
}

/** Whether two jobs must run one after the other, given the paths that each of them reads or changes. */
export const claimsConflict = (a: Claim[], b: Claim[]): boolean => blocks(a, b) || blocks(b, a);
