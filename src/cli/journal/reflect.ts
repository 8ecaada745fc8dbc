import { displayPath } from "../../host/paths.ts";
import { print } from "../../host/terminal.ts";
import { dayHeading, now, startOfDay } from "../../journal/calendar.ts";
import { askQuestions } from "../../journal/conversation.ts";
import { writeReflection } from "../../journal/exports/files.ts";
import { outputFolder } from "../../journal/location.ts";
import { draw, REFLECTIONS } from "../../journal/questions.ts";
import { withWritableStore } from "../../journal/store/open.ts";
import { recentQuestions } from "../../journal/store/read.ts";
import { activityText } from "../../journal/views/stats.ts";
import { printable } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { colours, CONFIGURED_FLAGS, locate, requirePerson, settingsOf } from "./context.ts";

export default defineCommand({
  brief: "Look back on the day, with its figures and two questions",
  examples: [["", "At the end of a day's work"]],
  flags: CONFIGURED_FLAGS,
  async run(flags) {
    const location = await locate(flags);
    const { enabled, "output-dir": folder } = (await settingsOf(flags))["deep-reflect"];
    await requirePerson('"commitwright journal note" needs none');
    const time = now();
    const { answers } = await withWritableStore(location, (store) => {
      print(`${colours().bold(dayHeading(time))}\n${activityText(store, startOfDay(time), time)}`);
      const questions = draw(REFLECTIONS, recentQuestions(store, "reflect", REFLECTIONS.length), 2);
      return askQuestions(store, { title: "Reflection", event: { kind: "reflect" }, questions });
    });
    if (!enabled || answers.length === 0) return;
    const path = writeReflection(outputFolder(location, folder, "reflections"), time, answers);
    print(`wrote ${printable(displayPath(path))}\n`);
  },
});
