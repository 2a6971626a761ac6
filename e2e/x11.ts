import { execFileSync, spawnSync } from 'node:child_process';

export const hasTools = (...tools: string[]) => tools.every((tool) => spawnSync('which', [tool]).status === 0);

export const xdotool = (...args: unknown[]) => execFileSync('xdotool', args.map(String), { encoding: 'utf8' }).trim();
