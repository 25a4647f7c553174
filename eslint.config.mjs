import js from "@eslint/js";
import globals from "globals";

// ESLint cannot follow `// include` lines, so .ci/run lints the scripts as a site has them.
export default [{ ...js.configs.recommended, languageOptions: { sourceType: "script", globals: globals.browser } }];
