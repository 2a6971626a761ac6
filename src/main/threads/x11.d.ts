// Types for the parts of the `x11` package that this app uses. The package has no types of its own.
declare module 'x11' {
  type Reply = (error: Error | null, value: number) => void;

  export type SelectionRequest = Record<'requestor' | 'target' | 'selection' | 'property' | 'time', number>;

  export interface Client {
    AllocID(): number;
    InternAtom(onlyIfExists: boolean, name: string, reply: Reply): void;
    CreateWindow(id: number, parent: number, x: number, y: number, width: number, height: number): void;
    ChangeProperty(mode: number, window: number, name: number, type: number, bits: number, content: Buffer): void;
    SendEvent(window: number, propagates: boolean, mask: number, event: Buffer): void;
    SetSelectionOwner(window: number, selection: number, time: number): void;
    GetSelectionOwner(selection: number, reply: Reply): void;
    on(type: 'error', listener: (error: Error) => void): void;
    on(type: 'event', listener: (event: { name: string } & SelectionRequest) => void): void;
  }

  export interface Display {
    client: Client;
    screen: { root: number }[];
  }

  export function createClient(opened: (error: Error | undefined, display: Display) => void): Client;
}
