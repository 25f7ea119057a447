// Starts Pyodide, and hands each run to runner.py. The build defines DOWNLOAD_BYTES.
const here = (name) => new URL(name, import.meta.url).href;
const progress = (text, share) => postMessage({ kind: "progress", text, share });

// Pyodide fetches its own files, so the only place to count their bytes is in fetch.
const plainFetch = fetch;
let received = 0;
self.fetch = async (...request) => {
  const response = await plainFetch(...request).catch((error) => giveUp(error));
  if (!response.ok) giveUp(new Error(`the server answered ${response.status}`));
  count(response.clone().body.getReader()).catch((error) => giveUp(error));
  return response;
};

async function count(reader) {
  const megabytes = (bytes) => Math.round(bytes / 1e6);
  for (let part; !(part = await reader.read()).done; ) {
    const before = megabytes(received);
    received += part.value.length;
    if (received >= DOWNLOAD_BYTES) progress("Starting Python…");
    else if (megabytes(received) > before) {
      const amount = `${megabytes(received)} of ${megabytes(DOWNLOAD_BYTES)} MB`;
      progress(`Fetching Python: ${amount}`, received / DOWNLOAD_BYTES);
    }
  }
}

function giveUp(error) {
  postMessage({ kind: "broken", text: `${error.message ?? error}`.trim().split("\n").pop() });
}

async function start() {
  progress("Fetching Python…", 0);
  const packages = fetch(here("packages.zip")).then((response) => response.arrayBuffer());
  const { loadPyodide } = await import(here("pyodide.mjs"));
  const pyodide = await loadPyodide();
  progress("Loading NumPy and the checker…");
  pyodide.unpackArchive(await packages, "zip", { extractDir: pyodide.sitePackages });
  return pyodide.pyimport("runner").run;
}

let started;
self.onmessage = async ({ data }) => {
  try {
    const run = await (started ??= start());
    progress("Running…");
    run(JSON.stringify(data), (message) => postMessage(JSON.parse(message)));
    postMessage({ kind: "done" });
  } catch (error) {
    giveUp(error);
  }
};
