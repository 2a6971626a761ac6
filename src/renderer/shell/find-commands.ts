import { fold } from '../../engine/names/letters.ts';
import { COMMAND_IDS, COMMANDS, type CommandId } from '../../shared/commands.ts';

const OFFERED = COMMAND_IDS.filter((id) => id !== 'palette');

/** Ignores letter case, accents, extra spaces and a closing ellipsis. */
const normalize = (text: string): string =>
  fold(text)
    .replace(/\.{3}$/, '')
    .replace(/\s+/g, ' ')
    .trim();

/** The commands that have a word starting with each typed word: an exact label first, then a prefix, then the others. */
export function findCommands(typed: string): CommandId[] {
  const query = normalize(typed);
  const labelOf = (id: CommandId): string => normalize(COMMANDS[id].label);
  const matches = (id: CommandId): boolean =>
    query.split(' ').every((word) => ` ${labelOf(id)} ${COMMANDS[id].alias ?? ''}`.includes(` ${word}`));
  const rankOf = (id: CommandId): number => {
    if (labelOf(id) === query) return 0;
    return labelOf(id).startsWith(query) ? 1 : 2;
  };
  return OFFERED.filter(matches).sort((a, b) => rankOf(a) - rankOf(b));
}
