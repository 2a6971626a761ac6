export type { Comparator, Direction } from '../engine/combinators.ts';
export {
  ascending,
  by,
  conditional,
  descending,
  dir,
  flip,
  group,
  natural,
  naturally,
  nullable,
  order,
  preserve,
  sort,
  where,
} from '../engine/combinators.ts';
export { type ErrorCode, OrderDirError } from '../engine/errors.ts';
export { type NameParts, splitName } from '../engine/names/split.ts';
export type { DefaultOrder } from '../engine/pages/model.ts';
export type { Destination } from '../engine/pages/sequence.ts';
export type {
  CodeKey,
  CodeRule,
  Entry,
  EntryType,
  JsonSpec,
  Matcher,
  MatchRule,
  NamedKey,
  NameOptions,
  OrderSpec,
  Precedence,
} from '../engine/spec.ts';
export { DEFAULT_PRECEDENCE, HIGHEST_PRECEDENCE, LOWEST_PRECEDENCE } from '../engine/spec.ts';
export type { ExportOptions, ExportResult } from '../export/export-folder.ts';
export type { ExportProgress } from '../export/write.ts';
export { exportDir } from './export-dir.ts';
export { reverse, shuffle } from './lists.ts';
export {
  type ManualOrderInfo,
  moveInManualOrder,
  readManualOrder,
  resetManualOrder,
  saveManualOrder,
  setDefaultOrder,
} from './manual-order.ts';
export { MetadataCache } from './metadata-cache.ts';
export { nameComparator } from './names.ts';
export {
  iterateDir,
  type ListOptions,
  type ListResult,
  orderDir,
  type TreeEntry,
  type TreeOptions,
  walkDir,
} from './order-dir.ts';
export { PathSortBuilder } from './path-sort-builder.ts';
