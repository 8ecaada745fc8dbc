import assert from "node:assert/strict";
import { failureLine } from "./failure_line.ts";

// "→" marks the line that is wanted.
const OUTPUTS = [
  [
    "husky - DEPRECATED",
    '→npm error npx canceled due to missing packages and no YES option: ["commitlint@19.8.1"]',
    "npm error A complete log of this run can be found in: /home/ann/.npm/_logs/debug-0.log",
    "husky - commit-msg script failed (code 1)",
  ],
  [
    "npm ERR! code ENOENT",
    "→npm ERR! enoent Could not read package.json",
    "npm ERR!     /a/.npm/_logs/0.log",
  ],
  ["throw err;", "^", "→Error: Cannot find module 'checker'", "at load (node:internal)", "Node.js v20.1.0"],
  ["$ check", "→name a ticket", "error Command failed with exit code 1.", "info Visit https://yarnpkg.com"],
  [
    "→name a ticket",
    "exit status 1",
    "──────",
    "summary: (done in 0.01 seconds)",
    "🥊 ticket (0.00 seconds)",
  ],
  ["→husky - commit-msg script failed (code 1)"],
];

Deno.test("the reason for a hook's failure is its cause, and not a wrapper's last words", () => {
  for (const lines of OUTPUTS) {
    const wanted = lines.find((line) => line.startsWith("→")).slice(1);
    assert.equal(failureLine(lines.map((line) => line.replace("→", ""))), wanted);
  }
});
