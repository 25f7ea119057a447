// Python, in a worker that starts at the first run. One run goes at a time.
let worker = null;
let current = null;

/** Calls `onMessage` with each of the worker's messages, up to "done", "stopped" or "broken". */
export function run(job, onMessage) {
  stop();
  current = onMessage;
  if (!worker) {
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = ({ message }) => receive({ kind: "broken", text: message ?? "no worker" });
  }
  worker.postMessage(job);
}

// Interrupting Python needs headers that GitHub Pages does not send. So the worker is ended, and
// nothing is lost by that: every run starts from the text of the cells.
export function stop() {
  if (current) receive({ kind: "stopped" });
}

function receive(message) {
  const listener = current;
  if (message.kind === "stopped" || message.kind === "broken") {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    worker = current = null;
  }
  if (message.kind === "done") current = null;
  listener?.(message);
}
