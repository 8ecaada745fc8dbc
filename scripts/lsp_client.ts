// The editor's side of the Language Server Protocol, for tests and the benchmark.
import {
  createMessageConnection,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from "npm:vscode-languageserver@11.0.2/node";
import {
  type ChildProcessWithoutNullStreams,
  spawn,
  type SpawnOptionsWithoutStdio,
} from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";

type Diagnostics = PublishDiagnosticsParams["diagnostics"];

const PATIENCE_MILLISECONDS = 60_000;

export class LspClient {
  readonly connection: MessageConnection;
  readonly exited: Promise<unknown[]>;
  /** What the server wrote to standard error. */
  log = "";
  uri = "";
  #version = 0;
  #latest: PublishDiagnosticsParams | undefined;
  #onPublish = (): void => {};
  readonly #server: ChildProcessWithoutNullStreams;

  constructor([program, ...args]: readonly string[], options: SpawnOptionsWithoutStdio) {
    this.#server = spawn(program, args, options);
    this.exited = once(this.#server, "close");
    this.#server.stderr.on("data", (bytes) => this.log += bytes);
    this.connection = createMessageConnection(this.#server.stdout, this.#server.stdin);
    this.connection.onNotification("textDocument/publishDiagnostics", (published) => {
      this.#latest = published;
      this.#onPublish();
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  async initialize(more: object = {}): Promise<this> {
    await this.connection.sendRequest("initialize", {
      processId: null,
      rootUri: null,
      capabilities: {},
      ...more,
    });
    await this.connection.sendNotification("initialized", {});
    return this;
  }

  /** Waits for diagnostics on the newest text that pass a test. */
  diagnostics(wanted: (diagnostics: Diagnostics) => boolean = () => true): Promise<Diagnostics> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void =>
        reject(new Error(`the last diagnostics were ${JSON.stringify(this.#latest)}\n${this.log}`));
      const timer = setTimeout(giveUp, PATIENCE_MILLISECONDS);
      this.#onPublish = () => {
        if (this.#latest?.version !== this.#version || !wanted(this.#latest.diagnostics)) return;
        clearTimeout(timer);
        resolve(this.#latest.diagnostics);
      };
      this.#onPublish();
    });
  }

  /** Makes this the document that the other methods work on. */
  open(path: string, text: string, languageId = "gitcommit"): Promise<void> {
    this.uri = pathToFileURL(path).href;
    const textDocument = { uri: this.uri, languageId, version: ++this.#version, text };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  /** Replaces the text, and returns its diagnostics. */
  async edit(text: string): Promise<Diagnostics> {
    const textDocument = { uri: this.uri, version: ++this.#version };
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ text }],
    });
    return await this.diagnostics();
  }

  request<T>(method: string, parameters: object = {}): Promise<T> {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uri },
      ...parameters,
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#server.stdin.end();
    await this.exited;
  }
}
