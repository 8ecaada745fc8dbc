import { printable } from "./printable.ts";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Text for an element or attribute of XML or HTML. Line breaks stay; what XML cannot hold is made visible. */
export function escapeXml(text: string): string {
  return text.split("\n").map(printable).join("\n").replace(
    /[&<>"'\ufffe\uffff]/g,
    (c) => ENTITIES[c] ?? "\ufffd",
  );
}

/** One line that Markdown shows exactly as written, in a table cell too, and that mentions nobody. */
export function escapeMarkdown(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~$#!]/g, "\\$&")
    .replace(/[&<>]/g, (character) => ENTITIES[character])
    .replace(/@(?=\w)|:(?=\/\/)|www(?=\.)/gi, "$&<!-- -->");
}
