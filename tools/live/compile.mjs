// node compile.mjs PYODIDE PACKAGES OUTPUT
// Bytecode is tied to its version of Python, so Pyodide must write its own.

import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const [runtime, packages, output] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const python = await loadPyodide();
python.mountNodeFS("/packages", packages);
python.mountNodeFS("/output", output);
python.pyimport("sys").path.push("/packages");
python.pyimport("live.bytecode").write_for_a_first_run("/output");
