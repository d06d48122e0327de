/* The browser's local storage, as one place for all the site's pages. */

import { beside } from "./site.js";

const PATIENCE = 5000; // milliseconds

const direct = {
  readAll: async () => ({ ...localStorage }),
  write: async (key, text) => (text === null ? localStorage.removeItem(key) : localStorage.setItem(key, text)),
  watch: (onChange) => addEventListener("storage", onChange),
};

/** Firefox gives each file a storage of its own, so the pages all use that of one file. */
function throughOneFile() {
  const frame = Object.assign(document.createElement("iframe"), { src: beside("storage.html"), hidden: true });
  const loaded = new Promise((resolve) => (frame.onload = resolve));
  document.body.append(frame);

  async function ask(request) {
    await loaded;
    const { port1, port2 } = new MessageChannel();
    frame.contentWindow.postMessage(request, "*", [port2]);
    return new Promise((resolve, reject) => {
      port1.onmessage = ({ data }) => (data.error ? reject(new DOMException("", data.error)) : resolve(data.items));
      setTimeout(reject, PATIENCE, new Error("no reply"));
    });
  }

  return {
    readAll: () => ask({}),
    write: (key, text) => ask({ key, text }),
    watch: (onChange) => addEventListener("message", ({ source }) => source === frame.contentWindow && onChange()),
  };
}

const isFirefoxOnFile = location.protocol === "file:" && navigator.userAgent.includes("Firefox/");
export const storage = isFirefoxOnFile ? throughOneFile() : direct;
