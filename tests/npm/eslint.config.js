import css from "@eslint/css";
import js from "@eslint/js";
import html from "@html-eslint/eslint-plugin";
import globals from "globals";

export default [
  { files: ["**/*.js", "**/*.mjs"], ...js.configs.recommended, languageOptions: { globals: globals.browser } },
  // Each of the generated sizes is a function of the same three arguments.
  { files: ["*.js"], rules: { "no-unused-vars": ["error", { argsIgnorePattern: "^(_|p|source|output)$" }] } },
  { files: ["tests/*.js"], languageOptions: { sourceType: "script" } },
  { files: ["tests/*.mjs"], languageOptions: { globals: globals.node } },
  // What is allowed here is only for looks, so a browser may lack it.
  {
    files: ["**/*.css"],
    language: "css/css",
    ...css.configs.recommended,
    plugins: { css },
    rules: {
      ...css.configs.recommended.rules,
      "css/use-baseline": ["error", { allowProperties: ["accent-color", "resize"], allowSelectors: ["selection"] }],
    },
  },
  {
    files: ["**/*.html"],
    ...html.configs["flat/recommended"],
    rules: { ...html.configs["flat/recommended"].rules, "@html-eslint/indent": "off", "@html-eslint/attrs-newline": "off" },
  },
];
