import { expect, test } from 'vitest';
import { mediaSamples } from '../../testing/folders.ts';
import { decodeHeif } from './decode.ts';
import { promoteThumbnail } from './heif.ts';

test('the small picture in a HEIC is decoded in place of the large one', async () => {
  const { 'thumbnail.heic': bytes, 'long-ftyp.heic': without } = mediaSamples('tags');
  expect([promoteThumbnail(bytes), promoteThumbnail(without)]).toEqual([true, false]);
  expect((await decodeHeif(bytes).next()).value).toMatchObject({ width: 160, height: 120 });
});
