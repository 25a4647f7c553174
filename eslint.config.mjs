import js from "@eslint/js";
import globals from "globals";

// The scripts that stand alone. The others are put together from `// include` lines, which ESLint cannot follow.
export default [
  {
    ...js.configs.recommended,
    files: ["templates/assets/{embed,slides}.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
];
