// The README's picture: a recorded session, played in a terminal emulator and drawn as SVG.
import xterm, { type IBufferLine } from "npm:@xterm/headless@6.0.0";
import { COLUMNS, recordSession } from "./session.ts";

export const SCREENSHOT = "docs/screenshot.svg";

const [CELL_WIDTH, LINE_HEIGHT, MARGIN] = [8.4, 20, 16];
const [BACKGROUND, FOREGROUND] = ["#1c2128", "#d9dee5"];
const COLOURS = ["#768390", "#ff7b72", "#6fdd8b", "#e3b341", "#79b8ff", "#d2a8ff", "#5fd7e0", "#ffffff"];

/** A line's cells, joined while their style is the same. */
function runsOf(line: IBufferLine): { style: string; text: string }[] {
  const runs: { style: string; text: string }[] = [];
  for (let column = 0; column < line.translateToString(true).length; column++) {
    const cell = line.getCell(column)!;
    const style = (cell.isFgPalette() ? ` fill="${COLOURS[cell.getFgColor() % 8]}"` : "") +
      (cell.isBold() ? ' font-weight="bold"' : "") + (cell.isDim() ? ' fill-opacity=".65"' : "");
    if (runs.at(-1)?.style !== style) runs.push({ style, text: "" });
    runs.at(-1)!.text += cell.getChars() || " ";
  }
  return runs;
}

function drawn(line: IBufferLine, row: number): string {
  const spans = runsOf(line).map(({ style, text }) =>
    `<tspan${style}>${text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</tspan>`
  );
  return `<text x="${MARGIN}" y="${MARGIN + (row + 0.7) * LINE_HEIGHT}" xml:space="preserve">${
    spans.join("")
  }</text>`;
}

export async function screenshot(): Promise<string> {
  const terminal = new xterm.Terminal({ cols: COLUMNS, rows: 40, allowProposedApi: true });
  const session = await recordSession();
  await new Promise<void>((done) => terminal.write(session, done));
  const screen = terminal.buffer.active;
  const lines = Array.from({ length: screen.cursorY }, (_, row) => drawn(screen.getLine(row)!, row));
  terminal.dispose();
  const [width, height] = [COLUMNS * CELL_WIDTH + 2 * MARGIN, lines.length * LINE_HEIGHT + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>`,
    `<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="${FOREGROUND}">`,
    ...lines,
    "</g>\n</svg>\n",
  ].join("\n");
}
