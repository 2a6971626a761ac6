import { expect, test } from 'vitest';
import { mediaSamples } from '../../testing/folders.ts';
import { decodeHeif } from './decode.ts';
import { promoteThumbnail } from './heif.ts';

test('promoteThumbnail returns false for a HEIC without a thumbnail', () => {
  expect(promoteThumbnail(mediaSamples('tags')['long-ftyp.heic'])).toBe(false);
});

test('after promoteThumbnail, the thumbnail is decoded instead of the full picture', async () => {
  const bytes = mediaSamples('tags')['thumbnail.heic'];
  expect(promoteThumbnail(bytes)).toBe(true);
  expect((await decodeHeif(bytes).next()).value).toMatchObject({ width: 160, height: 120 });
});
