import js from "@eslint/js";

// tsc knows the browser's names, and so finds those that nothing declares.
export default [js.configs.recommended, { rules: { "no-undef": "off", eqeqeq: "error" } }];
