import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    // Plain scripts, because a page opened from file:// cannot load modules.
    files: ["_static/*.js", "pcmulti/**/*.js", "tools/teaching/**/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
  {
    // These are bundled into one plain script.
    files: ["tools/live/page/*.js"],
    languageOptions: { globals: globals.browser },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
  {
    files: ["tools/live/*.mjs", "tools/wasm/*.mjs"],
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
