import { Failure } from "../../failure.ts";
import { print } from "../../host/terminal.ts";
import { type Command, defineCommand, type Group, value } from "../command.ts";
import { type Shell, SHELLS } from "./shells.ts";

function commandFor(root: Group, { title, script, install, splitsAtEquals }: Shell): Command {
  return defineCommand({
    brief: `Print the completion script for ${title}`,
    details: "The script asks commitwright at each Tab, so it stays current after an upgrade.",
    examples: [[install, "Install it; new shells will complete"]],
    flags: { word: value("N", 'Used by the script: complete the Nth word after "--"') },
    passesOn: true,
    async run({ word }, _, words = []) {
      if (word === undefined) return print(script);
      if (!/^[1-9]\d*$/.test(word)) throw new Failure("usage", "--word takes a number from 1");
      const { complete, rejoin } = await import("./candidates.ts");
      const typed = [...words.slice(0, Number(word) - 1), words[Number(word) - 1] ?? ""];
      const found = await complete(root, splitsAtEquals ? rejoin(typed) : typed);
      const lines = typeof found === "string" ? [found] : ["words", ...found.map((pair) => pair.join("\t"))];
      print(`${lines.join("\n")}\n`);
    },
  });
}

/** `root` holds every command, this one too, so it is passed in and not imported. */
export function completionsOf(root: Group): Group {
  const routes = Object.entries(SHELLS).map(([name, shell]) => [
    name,
    () => Promise.resolve({ default: commandFor(root, shell) }),
  ]);
  return {
    brief: "Print a script that completes commands, flags and values in your shell",
    routes: Object.fromEntries(routes),
  };
}
