// Runs the engine under Pyodide, and answers one request at a time.
// The query of its own address has a version for each file, so that a browser's cache serves no old one.
const versions = new URLSearchParams(location.search);

function versioned(address) {
  const url = new URL(address, location.href);
  url.search = `v=${versions.get(url.pathname.split("/").pop())}`;
  return url.href;
}

// Pyodide fetches its own files, so the bytes are counted here.
let loaded = 0;
const plainFetch = self.fetch;
self.fetch = async (address, options) => {
  const response = await plainFetch(versioned(address), options);
  const name = new URL(address, location.href).pathname.split("/").pop();
  if (!response.ok) {
    postMessage({ failed: `${name} is missing from this site` });
    return response;
  }
  const count = new TransformStream({
    transform(chunk, output) {
      postMessage({ loaded: (loaded += chunk.length) });
      output.enqueue(chunk);
    },
  });
  // Some servers give WebAssembly the wrong type, and browsers then refuse it.
  const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
  return new Response(response.body.pipeThrough(count), { headers: { "Content-Type": type } });
};

const START = `
import sys
sys.dont_write_bytecode = True
sys.path.insert(0, "/engine")
from tetrisproof.publish.workbench.live import start
bench = start()
bench.answer`;

async function startPython() {
  const modules = ["pyodide.js", "pyodide.asm.js"].map((name) => import(versioned(name)));
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(modules);
  return loadPyodide({ indexURL: new URL(".", location.href).href, createPyodideModule });
}

try {
  const bytes = async (name) => (await fetch(name)).arrayBuffer();
  const [python, ...archives] = await Promise.all([startPython(), bytes("libraries.zip"), bytes("engine.zip")]);
  for (const archive of archives) python.unpackArchive(archive, "zip", { extractDir: "/engine" });
  const answer = python.runPython(START);
  self.onmessage = ({ data }) => {
    try {
      postMessage({ reply: JSON.parse(answer(JSON.stringify(data))) });
    } catch (error) {
      postMessage({ crashed: error.message.trim().split("\n").pop() });
    }
  };
  postMessage({ ready: true });
} catch (error) {
  postMessage({ failed: error.message });
}
