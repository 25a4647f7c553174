// Usage: node compiler.mjs SCRIPT FUNCTION, in a folder that holds Pyodide. Python sees that folder as /work.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";

// The job is over in seconds, so most of the WebAssembly that V8 would optimise is not worth it.
setFlagsFromString("--wasm-tiering-budget=100000000");

const [script, job] = process.argv.slice(2);
try {
  const { loadPyodide } = await import(pathToFileURL(resolve("pyodide.mjs")));
  // With a fixed seed, sets keep their order, and equal sources give equal bytes.
  const python = await loadPyodide({ env: { PYTHONHASHSEED: "0" } });
  python.mountNodeFS("/work", process.cwd());
  python.runPython(readFileSync(script, "utf-8"));
  python.runPython(`${job}()`);
} catch (error) {
  // Left to itself, Node.js would print a megabyte of minified source first.
  const lines = String(error.message).trim().split("\n");
  console.error(lines.pop());
  process.exit(1);
}
