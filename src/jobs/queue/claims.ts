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
 * Whether `claims` block any of `others`. A claim to change a path blocks all claims on or inside that path. A claim to
 * read blocks changes there. A claim on an order blocks other claims on the same order.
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

/** Whether two jobs with these claims must run one after the other. */
export const claimsConflict = (a: Claim[], b: Claim[]): boolean => blocks(a, b) || blocks(b, a);
