import type {
  Decoded,
  FromWorker,
  Job,
  Reply,
  Request,
  ShowProgress,
  ToWorker,
} from "./protocol.ts";

/** Work that is no longer wanted may still end in this time, which spares a new worker. */
const GRACE_MS = 150;

interface Task {
  job: Job;
  signal?: AbortSignal | undefined;
  show?: ShowProgress | undefined;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

/** The C++ in a worker. Jobs run in order, and one whose signal is aborted never settles. */
export class Engine {
  readonly #module: WebAssembly.Module;
  // From file://, a worker can only come from a Blob.
  readonly #script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  readonly #waiting: Task[] = [];
  #running: Task | undefined;
  #worker: Worker;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
    this.#worker = this.#newWorker();
  }

  /** `packed` is the WebAssembly, gzipped and in Base64. */
  static async unpack(packed: string): Promise<Engine> {
    const digits = atob(packed);
    const bytes = new Uint8Array(digits.length);
    for (let at = 0; at < bytes.length; at += 1) bytes[at] = digits.charCodeAt(at);
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Engine(await WebAssembly.compile(await new Response(stream).arrayBuffer()));
  }

  run(request: Request, signal?: AbortSignal, show?: ShowProgress): Promise<Reply> {
    return this.#enqueue({ request }, signal, show) as Promise<Reply>;
  }

  async decode(file: File): Promise<Decoded> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return (await this.#enqueue({ name: file.name, bytes })) as Decoded;
  }

  #enqueue(job: Job, signal?: AbortSignal, show?: ShowProgress): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const task = { job, signal, show, resolve, reject };
      // The C++ hears no message while it works, so stopping it takes the worker with it.
      signal?.addEventListener("abort", () => {
        setTimeout(() => {
          if (this.#running === task) this.#restart();
        }, GRACE_MS);
      });
      this.#waiting.push(task);
      if (!this.#running) this.#startNext();
    });
  }

  #startNext(): void {
    do this.#running = this.#waiting.shift();
    while (this.#running?.signal?.aborted);
    if (this.#running) this.#worker.postMessage(this.#running.job satisfies ToWorker);
  }

  #restart(): void {
    this.#worker.terminate();
    this.#worker = this.#newWorker();
    this.#startNext();
  }

  #hear(message: FromWorker): void {
    const task = this.#running?.signal?.aborted ? undefined : this.#running;
    if ("work" in message) {
      task?.show?.(message.work, message.share);
    } else if ("result" in message) {
      task?.resolve(message.result);
      this.#startNext();
    } else {
      task?.reject(new Error(message.failure));
      // After a trap its memory may be in any state.
      this.#restart();
    }
  }

  #newWorker(): Worker {
    const worker = new Worker(this.#script);
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
      if (worker === this.#worker) this.#hear(data);
    });
    worker.addEventListener("error", () => {
      if (this.#running) this.#hear({ failure: "the browser does not run the worker" });
    });
    worker.postMessage({ module: this.#module } satisfies ToWorker);
    return worker;
  }
}
