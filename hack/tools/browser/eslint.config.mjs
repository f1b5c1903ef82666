import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  js.configs.recommended,
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ["**/*.{ts,tsx}"] })),
  // Other files use what it declares.
  { ignores: ["**/*.d.ts"] },
  // tsc knows the browser's names, and so finds those that nothing declares.
  { rules: { "no-undef": "off", eqeqeq: "error" } },
];
