declare module 'libheif-js/libheif-wasm/libheif-bundle.mjs' {
  interface Image {
    is_primary(): boolean;
    get_width(): number;
    get_height(): number;
    display(into: { data: Uint8ClampedArray }, done: (result: unknown) => void): void;
    free(): void;
  }
  export interface Library {
    HeifDecoder: new () => { decoder: unknown; decode(bytes: Uint8Array): Image[] };
    heif_context_free(context: unknown): void;
  }
  export default function load(): Library;
}
