// node run_pytest.mjs PYODIDE PACKAGES PROJECT [pytest's arguments]

import { writeSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const [runtime, packages, project, ...options] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const python = await loadPyodide();
python.mountNodeFS("/packages", packages);
python.mountNodeFS("/project", project);
python.FS.chdir("/project");
// Otherwise pytest's dots would wait for the end of their line.
python.setStdout({ write: (bytes) => writeSync(process.stdout.fd, bytes) });

python.pyimport("sys").path.push("/packages", "/project", "/project/tools");
process.exitCode = Number(python.pyimport("pytest").main(python.toPy(options)));
