// Owns X11's clipboard. On the main thread it could not answer Chromium, which waits there for the answer.
import { parentPort } from 'node:worker_threads';
import { createClient, type Display } from 'x11';
import { sendLogEntries } from '../../shared/log-channel.ts';

sendLogEntries();

const [ATOM, REPLACE, APPEND, NOW] = [4, 0, 2, 0];
const SELECTION_NOTIFY = 31;
/** A request can be no longer than 256 kB. */
const PIECE = 2 ** 16;

const display = new Promise<Display>((resolve, reject) =>
  // A program that asks and then quits makes an error, which is its own affair.
  createClient((error, opened) => (error ? reject(error) : resolve(opened))).on('error', reject),
);

async function atomOf(name: string): Promise<number> {
  const { client } = await display;
  return new Promise((resolve) => client.InternAtom(false, name, (_, atom) => resolve(atom)));
}

let offered = new Map<number, Buffer>();

const ready = display.then(async ({ client, screen: [{ root }] }) => {
  const [window, clipboard, targets] = [client.AllocID(), await atomOf('CLIPBOARD'), await atomOf('TARGETS')];
  client.CreateWindow(window, root, 0, 0, 1, 1);
  client.on('event', (event) => {
    if (event.name !== 'SelectionRequest') return;
    const { requestor, target, selection, time } = event;
    const [content, property] = [offered.get(target), event.property || target];
    if (target === targets)
      client.ChangeProperty(
        REPLACE,
        requestor,
        property,
        ATOM,
        32,
        Buffer.from(Uint32Array.of(targets, ...offered.keys()).buffer),
      );
    for (let at = 0; content && (at === 0 || at < content.length); at += PIECE)
      client.ChangeProperty(
        at === 0 ? REPLACE : APPEND,
        requestor,
        property,
        target,
        8,
        content.subarray(at, at + PIECE),
      );
    const answer = Uint32Array.of(
      SELECTION_NOTIFY,
      time,
      requestor,
      selection,
      target,
      content || target === targets ? property : 0,
      0,
      0,
    );
    client.SendEvent(requestor, false, 0, Buffer.from(answer.buffer));
  });
  return { client, window, clipboard };
});

/** Takes the clipboard if it is given `contents`, and answers whether it has it. */
parentPort?.on('message', async (contents: Record<string, string> | undefined) => {
  const { client, window, clipboard } = await ready;
  if (contents) {
    const entries = Object.entries(contents).map(
      async ([format, text]) => [await atomOf(format), Buffer.from(text)] as const,
    );
    offered = new Map(await Promise.all(entries));
    client.SetSelectionOwner(window, clipboard, NOW);
  }
  client.GetSelectionOwner(clipboard, (_, found) => parentPort?.postMessage(found === window));
});
