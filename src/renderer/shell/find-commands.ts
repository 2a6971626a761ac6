import { fold } from '../../engine/names/letters.ts';
import { translate } from '../../messages/translate.ts';
import type { CommandContext } from '../../shared/command-context.ts';
import { applies, COMMAND_IDS, type CommandId, commandKeywords, commandLabel } from '../../shared/commands.ts';

/** Removes letter case, accents, extra spaces and a final "…". `fold` has already turned "…" into three dots. */
const normalize = (text: string): string =>
  fold(text)
    .replace(/\.{3}$/, '')
    .replace(/\s+/g, ' ')
    .trim();

const labelOf = (id: CommandId): string => normalize(translate(commandLabel(id)));

/** Whether each word of the query is the start of a word in the command's label or keywords. */
function matches(id: CommandId, query: string): boolean {
  const keywords = commandKeywords(id);
  const words = [...labelOf(id).split(' '), ...(keywords ? normalize(translate(keywords)).split(' ') : [])];
  return query.split(' ').every((typedWord) => words.some((word) => word.startsWith(typedWord)));
}

/** A label that equals the query comes first, then a label that starts with the query, then any other match. */
function rankOf(id: CommandId, query: string): number {
  const label = labelOf(id);
  if (label === query) return 0;
  return label.startsWith(query) ? 1 : 2;
}

/** The commands that the palette can offer now. */
export const paletteCommands = (context: CommandContext): CommandId[] =>
  COMMAND_IDS.filter((id) => id !== 'palette' && applies(id, context));

/** The commands among `ids` that match the typed text, with the best match first. */
export function findCommands(typed: string, ids: CommandId[]): CommandId[] {
  const query = normalize(typed);
  return ids.filter((id) => matches(id, query)).sort((a, b) => rankOf(a, query) - rankOf(b, query));
}
