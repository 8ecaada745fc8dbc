// The one module that knows @stricli/core, which parses a command's arguments.
import { buildApplication, buildCommand, run, text_en } from "npm:@stricli/core@1.3.0";
import { Failure, reasonOf } from "../failure.ts";
import { print } from "../host/terminal.ts";
import type { Command, Flag, Operand, Outcome } from "./command.ts";

function flagParameter({ brief, placeholder, choices, fallback, repeatable }: Flag): object {
  if (placeholder === undefined) return { kind: "boolean", brief, withNegated: false, optional: true };
  if (choices) {
    return { kind: "enum", brief, values: choices, default: fallback, optional: fallback === undefined };
  }
  return { kind: "parsed", brief, placeholder, parse: String, optional: true, variadic: repeatable };
}

function operandParameters(operands: readonly Operand[]): object {
  const parameters = operands.map(({ placeholder, brief, optional }) => ({
    placeholder,
    brief,
    optional,
    parse: String,
  }));
  if (!operands[0]?.many) return { kind: "tuple", parameters };
  return { kind: "array", parameter: parameters[0], minimum: operands[0].optional ? 0 : 1 };
}

/** Parses the arguments and runs the command, or prints its help. `name` is the whole of "commitwright lint". */
export async function runCommand(name: string, command: Command, args: readonly string[]): Promise<Outcome> {
  if (command.raw) return await command.run({}, args, undefined);
  const cut = command.passesOn ? args.indexOf("--") : -1;
  const flags = Object.entries(command.flags ?? {});
  let parsed: [Record<string, unknown>, ...(string | undefined)[]] | undefined;
  let complaint: string | undefined;

  const target = buildCommand(
    {
      func: (...given: NonNullable<typeof parsed>) => void (parsed = given),
      parameters: {
        flags: Object.fromEntries(flags.map(([flag, spec]) => [flag, flagParameter(spec)])),
        aliases: Object.fromEntries(flags.flatMap(([flag, { short }]) => short ? [[short, flag]] : [])),
        positional: operandParameters(command.operands ?? []),
      },
      docs: { brief: command.brief },
      // The library infers types from literal declarations, and ours are built at run time.
    } as unknown as Parameters<typeof buildCommand>[0],
  );
  const application = buildApplication(target, {
    name,
    scanner: { allowArgumentEscapeSequence: true },
    localization: {
      text: { ...text_en, exceptionWhileParsingArguments: (error) => complaint ??= reasonOf(error) },
    },
  });
  await run(application, cut < 0 ? args : args.slice(0, cut), {
    process: { stdout: { write() {} }, stderr: { write() {} } },
  });

  if (complaint !== undefined) {
    throw new Failure("usage", `${complaint[0].toLowerCase()}${complaint.slice(1)} (see "${name} --help")`);
  }
  // Neither parsed nor refused: help was asked for. The library's own leaves out what each flag takes.
  if (parsed === undefined) return print((await import("./help.ts")).commandHelp(name, command));
  const [given, ...operands] = parsed;
  for (const [flag, { placeholder, repeatable }] of flags) {
    given[flag] ??= repeatable ? [] : placeholder ? undefined : false;
  }
  return await command.run(
    given,
    operands.filter((operand) => operand !== undefined),
    cut < 0 ? undefined : args.slice(cut + 1),
  );
}
