// `commitwright lsp`: routes the editor's notifications and requests.
import {
  CodeActionKind,
  type Diagnostic,
  TextDocuments,
  TextDocumentSyncKind,
} from "npm:vscode-languageserver@11.0.2";
import { TextDocument } from "npm:vscode-languageserver-textdocument@1.0.16";
import { Failure } from "../failure.ts";
import { expandHome } from "../host/home.ts";
import { connectToEditor, onInputEnd, pathOfUri } from "../host/lsp_connection.ts";
import { isAbsolute, resolve } from "../host/paths.ts";
import { inMegabytes, LIMITS } from "../limits.ts";
import { VERSION } from "../version.ts";
import { completionsAt } from "./completion.ts";
import { type CheckContext, MessageContext } from "./context.ts";
import { codeActions, diagnosticOf, failureDiagnostic, fixAll, lintView } from "./diagnostics.ts";
import { hoverAt } from "./hover.ts";
import { isCommitMessage, placeOf } from "./locate.ts";
import { type MessageView, viewsOf } from "./message_view.ts";

/** How often the config and the index are looked at between edits. Not every editor can watch files for us. */
const POLL_MILLISECONDS = 500;

type Work<T> = (view: MessageView, context: CheckContext) => readonly T[] | Promise<readonly T[]>;

/** A relative folder would mean whichever clone the editor was started in. */
function codeFolder(typed: string): string {
  const folder = expandHome(typed);
  if (isAbsolute(folder)) return resolve(folder);
  throw new Failure("usage", `--allow-config-code needs an absolute path, not "${typed}"`);
}

function refuseOversized({ cleaned }: MessageView): void {
  if (new TextEncoder().encode(cleaned.text).length <= LIMITS.messageBytes) return;
  const limit = inMegabytes(LIMITS.messageBytes);
  throw new Failure("state", `the message is over the limit of ${limit}; move the long text into a file`);
}

/**
 * Serves until the editor ends the process. A config that is code runs only in the repositories below
 * `allowCodeIn`. No setting that comes over the protocol can add to those, since editors take such settings from
 * files in the project too.
 */
export function serve(allowCodeIn: readonly string[]): Promise<never> {
  const codeFolders = allowCodeIn.map(codeFolder);
  const connection = connectToEditor();
  const documents = new TextDocuments(TextDocument);
  const contexts = new Map<string, MessageContext>();
  const unchecked = new Set<string>();
  let editorFolders: string[] = [];

  // One task at a time: a plugin's rule keeps its outcome between `prepare` and the lint.
  let queue: Promise<unknown> = Promise.resolve();
  function inTurn<T>(task: () => Promise<T>): Promise<T> {
    const outcome = queue.then(task);
    queue = outcome.catch(() => {});
    return outcome;
  }

  /** Works on the newest text of each message in a document, or of the one at `line`. Other documents give undefined. */
  async function withMessages<T>(uri: string, work: Work<T>, line?: number): Promise<T[] | undefined> {
    const document = documents.get(uri);
    if (document === undefined || !isCommitMessage(uri, document.languageId)) return undefined;
    if (!contexts.has(uri)) {
      const path = pathOfUri(uri);
      contexts.set(uri, new MessageContext(path, await placeOf(path, editorFolders), codeFolders));
    }
    const context = await contexts.get(uri)!.get();
    const views = viewsOf(document, context.cleanup);
    const chosen = line === undefined ? views : views.filter(({ start }) => start <= line).slice(-1);
    chosen.forEach(({ view }) => refuseOversized(view));
    const outcomes: T[] = [];
    for (const { view } of chosen) outcomes.push(...await work(view, context));
    return outcomes;
  }

  /** What stops a request is shown as a diagnostic already. */
  async function answer<T>(uri: string, work: Work<T>, line?: number): Promise<T[]> {
    try {
      return await inTurn(() => withMessages(uri, work, line)) ?? [];
    } catch (error) {
      if (error instanceof Failure) return [];
      throw error;
    }
  }

  /** Edits that come while a check is waiting are covered by that one. */
  function check(uri: string): void {
    if (unchecked.has(uri)) return;
    unchecked.add(uri);
    inTurn(async () => {
      unchecked.delete(uri);
      const diagnostics = await withMessages(uri, async (view, context): Promise<Diagnostic[]> => {
        const result = await lintView(view, context);
        return result?.findings.map((finding) => diagnosticOf(view, result, finding)) ?? [];
      }).catch((
        error,
      ) => [failureDiagnostic(error, contexts.get(uri)?.place.folder, documents.get(uri)?.getText() ?? "")]);
      const version = documents.get(uri)?.version;
      if (diagnostics === undefined || version === undefined || unchecked.has(uri)) return;
      await connection.sendDiagnostics({ uri, version, diagnostics });
    });
  }

  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    const uris = [...workspaceFolders?.map(({ uri }) => uri) ?? [], rootUri ?? ""];
    editorFolders = [...uris.flatMap((uri) => pathOfUri(uri) ?? []), resolve()];
    return {
      serverInfo: { name: "commitwright", version: VERSION },
      capabilities: {
        // Whole texts, since editors and the protocol count lines differently where line ends are mixed.
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll] },
        documentFormattingProvider: true,
        completionProvider: { triggerCharacters: ["(", ",", ":", " "] },
        hoverProvider: true,
      },
    };
  });
  documents.onDidChangeContent(({ document }) => check(document.uri));
  documents.onDidClose(({ document: { uri } }) => {
    inTurn(async () => contexts.delete(uri) && await connection.sendDiagnostics({ uri, diagnostics: [] }));
  });
  connection.onCodeAction((request) =>
    answer(request.textDocument.uri, async (view, context) => {
      const result = await lintView(view, context);
      return result ? await codeActions(view, context, result, request) : [];
    })
  );
  connection.onDocumentFormatting(({ textDocument }) =>
    answer(textDocument.uri, async (view, context) => {
      const result = await lintView(view, context);
      return result ? await fixAll(view, context, result) : [];
    })
  );
  connection.onCompletion(({ textDocument, position }) =>
    answer(textDocument.uri, (view, context) => completionsAt(view, context, position), position.line)
  );
  connection.onHover(async ({ textDocument, position }) => {
    const hovers = await answer(
      textDocument.uri,
      (view, { setup }) => [hoverAt(view, setup, position)],
      position.line,
    );
    return hovers[0] ?? null;
  });
  connection.onShutdown(() => inTurn(async () => {}));
  const poll = setInterval(
    () => contexts.forEach((context, uri) => context.isStale && check(uri)),
    POLL_MILLISECONDS,
  );
  onInputEnd(() => clearInterval(poll));

  documents.listen(connection);
  connection.listen();
  return new Promise(() => {});
}
