// The entry point of the thread that owns the X11 clipboard and sends its content to programs that paste. This cannot
// run on the main thread: when this app itself pastes, Chromium blocks the main thread until the owner replies.
import { parentPort } from 'node:worker_threads';
import { type Client, createClient, type Display, type SelectionRequest } from 'x11';
import { sendLogEntries } from '../../shared/log-channel.ts';

sendLogEntries();

// Constants of the X11 protocol.
const ATOM_TYPE = 4;
const MODE_REPLACE = 0;
const MODE_APPEND = 2;
const CURRENT_TIME = 0;
const NO_PROPERTY = 0;
const SELECTION_NOTIFY = 31;

/** Content is sent in chunks, because an X11 request can be at most 256 kB long. */
const CHUNK_BYTES = 2 ** 16;

const uint32Bytes = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);

const display = new Promise<Display>((resolve, reject) =>
  // The `error` listener also ignores errors after connecting, such as a failed reply to a program that has quit.
  createClient((error, opened) => (error ? reject(error) : resolve(opened))).on('error', reject),
);

async function atomOf(name: string): Promise<number> {
  const { client } = await display;
  return new Promise((resolve) => client.InternAtom(false, name, (_, atom) => resolve(atom)));
}

/** The clipboard's content in each format. The keys are the formats' atoms, which are X11's numbers for names. */
let contentByFormat = new Map<number, Buffer>();

/** Answers a program that asks for the clipboard's content in one format, or (with TARGETS) for the list of formats. */
function answerRequest(client: Client, request: SelectionRequest, targetsAtom: number): void {
  const { requestor, target, selection, time } = request;
  const property = request.property || target;
  const content = contentByFormat.get(target);
  if (target === targetsAtom) {
    const formats = uint32Bytes(targetsAtom, ...contentByFormat.keys());
    client.ChangeProperty(MODE_REPLACE, requestor, property, ATOM_TYPE, 32, formats);
  } else if (content) {
    client.ChangeProperty(MODE_REPLACE, requestor, property, target, 8, content.subarray(0, CHUNK_BYTES));
    for (let start = CHUNK_BYTES; start < content.length; start += CHUNK_BYTES)
      client.ChangeProperty(MODE_APPEND, requestor, property, target, 8, content.subarray(start, start + CHUNK_BYTES));
  }
  const answeredProperty = content || target === targetsAtom ? property : NO_PROPERTY;
  const event = uint32Bytes(SELECTION_NOTIFY, time, requestor, selection, target, answeredProperty, 0, 0);
  client.SendEvent(requestor, false, 0, event);
}

const ready = display.then(async ({ client, screen: [{ root }] }) => {
  const window = client.AllocID();
  const clipboard = await atomOf('CLIPBOARD');
  const targetsAtom = await atomOf('TARGETS');
  client.CreateWindow(window, root, 0, 0, 1, 1);
  client.on('event', (event) => {
    if (event.name === 'SelectionRequest') answerRequest(client, event, targetsAtom);
  });
  return { client, window, clipboard };
});

/** A message with `contents` makes this thread the clipboard's owner. Every reply says whether it is the owner now. */
parentPort?.on('message', async (contents: Record<string, string> | undefined) => {
  const { client, window, clipboard } = await ready;
  if (contents) {
    const entries = Object.entries(contents).map(
      async ([format, text]) => [await atomOf(format), Buffer.from(text)] as const,
    );
    contentByFormat = new Map(await Promise.all(entries));
    client.SetSelectionOwner(window, clipboard, CURRENT_TIME);
  }
  client.GetSelectionOwner(clipboard, (_, owner) => parentPort?.postMessage(owner === window));
});
