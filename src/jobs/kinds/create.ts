import { basename, join } from 'node:path';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { freePath } from '../../disk/fs/names.ts';
import { message } from '../../messages/message.ts';
import type { JobOptions } from '../../shared/job-options.ts';
import { claimsOn } from '../queue/claims.ts';
import { defineKind, targetOf } from './kind.ts';

export const create = defineKind<JobOptions['create']>({
  label: ({ options }) => message(options.isFolder ? 'job.title.newFolder' : 'job.title.newFile'),
  claims: (request) => claimsOn([targetOf(request).folder], 'order'),
  async run(request, context) {
    const { folder } = targetOf(request);
    const { isFolder } = request.options;
    const wantedName = request.options.name ?? (isFolder ? 'New folder' : 'New file.txt');
    const make = (temporaryPath: string): void => {
      if (isFolder) fs.mkdirSync(toBytes(temporaryPath));
      else fs.writeFileSync(toBytes(temporaryPath), '', { flag: 'wx' });
    };
    const chooseName = (): string => basename(freePath(folder.path, wantedName, isFolder));
    const name = await context
      .atomically(async () => context.disk.add(folder, make, chooseName))
      .catch((error) => context.fail(error, message(isFolder ? 'job.cannot.createFolder' : 'job.cannot.createFile')));
    if (!name) return undefined;
    context.arrived.push(join(folder.path, name));
    return undefined;
  },
});
