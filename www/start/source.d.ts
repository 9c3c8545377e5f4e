/** Decodes xz as it arrives. */
type Unpack = (packed: Response | Promise<Response>) => Promise<ArrayBuffer>;

/** Where the page's parts come from: hosted.js fetches them, and packed.js finds them in the one file. */
interface Source {
  /** The address of a script. */
  script(name: "page" | "decoder"): string;
  /** The page's WebAssembly. */
  page(unpack: Unpack): Promise<ArrayBuffer>;
  /** What a visitor can do when the page's parts cannot be had. */
  advice(): (string | Node)[];
  // src/app/source.rs calls the rest.
  startWorker(name: string, pageModule: WebAssembly.Module): Worker;
  /** The text of ratiolab.html. */
  singleFile(): Promise<string>;
  /** `onRelease` is called when a newer release has taken over. */
  keepOffline(onRelease: () => void): void;
}

declare var ratiolabSource: Source;

interface Window {
  "xz-decompress": { XzReadableStream: new (packed: ReadableStream) => ReadableStream };
}
