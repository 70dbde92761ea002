// What bundle.ts supplies.

declare module "hashproof:emscripten" {
  export interface Exports {
    run(request: string, show: (work: string, share: number) => void): string;
    decode(name: string, bytes: Uint8Array): string;
  }

  export default function start(settings: {
    locateFile(name: string): string;
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): void;
  }): Promise<Exports>;
}

declare module "*.toml" {
  const text: string;
  export default text;
}

declare module "*.css";

/** The script of the worker. */
declare const WORKER_SOURCE: string;
