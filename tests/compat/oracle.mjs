// Asks the real commitlint about many messages in one process. Run by Node 22, with its node_modules as the argument.
// Input: a JSON list of { file, messages }. Output: for each message, the rules that it broke, as "level name".
import { readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const [modules, input, output] = process.argv.slice(2);
const part = async (name) =>
  (await import(pathToFileURL(`${modules}/@commitlint/${name}/lib/${name}.js`))).default;
const [load, lint] = await Promise.all([part("load"), part("lint")]);

const answers = [];
for (const { file, messages } of JSON.parse(readFileSync(input, "utf8"))) {
  const { rules, parserPreset, plugins, ignores, defaultIgnores } = await load({}, {
    file,
    cwd: dirname(file),
  });
  const options = { parserOpts: parserPreset?.parserOpts ?? {}, plugins, ignores, defaultIgnores };
  const broken = [];
  for (const message of messages) {
    const { errors, warnings } = await lint(message, rules, options);
    broken.push(
      [...errors.map(({ name }) => `error ${name}`), ...warnings.map(({ name }) => `warning ${name}`)].sort(),
    );
  }
  answers.push(broken);
}
writeFileSync(output, JSON.stringify(answers));
