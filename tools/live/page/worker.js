/* Python's side of the page. It has no network: every file arrives in a message. */

const decoded = (text) => Uint8Array.fromBase64?.(text) ?? Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
let pyodide, answer;

const verbs = {
  async start(files) {
    self.fetch = async (address) => {
      const name = String(address).split("/").pop();
      if (!files[name]) throw new TypeError("the page's Python has no network");
      const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
      return new Response(decoded(files[name]), { headers: { "content-type": type } });
    };
    const load = (name) => import(`data:text/javascript;base64,${files[name]}`);
    const { loadPyodide } = await load("pyodide.mjs");
    const createPyodideModule = (await load("pyodide.asm.mjs")).default;
    pyodide = await loadPyodide({ indexURL: "https://runtime.invalid/", createPyodideModule });
    files = {};
  },

  install(archives) {
    const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
    for (const archive of Object.values(archives)) pyodide.unpackArchive(decoded(archive), "zip", { extractDir });
    pyodide.runPython("import importlib; importlib.invalidate_caches()");
  },

  prepare() {
    answer = pyodide.pyimport("live.worker").prepared();
  },

  ask(request) {
    const send = (output) => postMessage({ output: JSON.parse(output) });
    return JSON.parse(answer(JSON.stringify(request), send));
  },
};

onmessage = async ({ data: [verb, what] }) => {
  try {
    postMessage({ reply: await verbs[verb](what) });
  } catch (error) {
    postMessage({ crash: String(error?.message ?? error) });
  }
};
