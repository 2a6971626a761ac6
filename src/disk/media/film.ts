import type { FileHandle } from 'node:fs/promises';
import { createFile, Log, type Movie, MP4BoxBuffer } from 'mp4box';
import type { Media } from '../../engine/listing.ts';

const CHUNK = 2 ** 18;
/** The parser skips the film itself, so this bounds the headers alone. */
const MAX_CHUNKS = 128;
/** MP4 counts from 1904, and a file that was never given a time says zero. */
const EARLIEST_TIME = Date.UTC(1971, 0);

// It would print its complaints about a damaged file into the command line's output.
Log.error = () => undefined;

/** MP4 and QuickTime, of whose pictures the tag library says nothing. */
export async function readFilm(file: FileHandle, size: number): Promise<Media> {
  const parser = createFile();
  let movie: Movie | undefined;
  parser.onReady = (info) => {
    movie = info;
  };
  for (let at = 0, chunks = 0; !movie && at < size && chunks < MAX_CHUNKS; chunks++) {
    const { buffer } = await file.read(new Uint8Array(Math.min(CHUNK, size - at)), { position: at });
    at = Math.max(at + buffer.length, parser.appendBuffer(MP4BoxBuffer.fromArrayBuffer(buffer.buffer, at)) ?? 0);
  }
  if (!movie) return {};
  const [track] = movie.videoTracks;
  const sides = [track?.video?.width, track?.video?.height];
  // A phone held upright records sideways, and notes the turn in a matrix.
  const [width, height] = track?.matrix[0] === 0 ? sides.reverse() : sides;
  const created = movie.created.getTime();
  return {
    width,
    height,
    duration: movie.duration / movie.timescale || undefined,
    taken: created > EARLIEST_TIME ? created : undefined,
  };
}
