import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    // The scripts of a page share one scope. tsc sees them together, and so finds the names that none declares.
    languageOptions: { sourceType: "script" },
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }], eqeqeq: "error" },
  },
];
