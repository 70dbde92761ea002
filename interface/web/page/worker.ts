// Runs the C++ apart from the page, one job at a time.

import start, { type Exports } from "hashproof:emscripten";

import type { FromWorker, Job, ToWorker } from "./protocol.ts";

let started: Promise<Exports> | undefined;

function send(message: FromWorker): void {
  postMessage(message);
}

function instantiate(module: WebAssembly.Module): Promise<Exports> {
  return new Promise((resolve, reject) => {
    start({
      locateFile: (name) => name,
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports).then(receive, reject);
      },
    }).then(resolve, reject);
  });
}

async function work(job: Job): Promise<string> {
  const program = await started;
  if (!program) throw new Error("the worker has no program");
  if ("bytes" in job) return program.decode(job.name, job.bytes);
  return program.run(JSON.stringify(job.request), (name, share) => {
    send({ work: name, share });
  });
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    started = instantiate(data.module);
    return;
  }
  work(data).then(
    (json) => {
      send({ result: JSON.parse(json) });
    },
    (error: unknown) => {
      send({ failure: String(error) });
    },
  );
});
