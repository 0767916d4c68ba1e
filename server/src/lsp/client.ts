import { resolve } from 'pathe';
import {
  type ClientCapabilities,
  type Connection,
  type FileEvent,
  type InitializeParams,
  type MessageType,
  ShowMessageNotification,
  type WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver';
import type { Outdated } from '../features/views';
import type { Host, Introduction, Platform } from '../host/host';
import { connect, type Phase } from './lifecycle';
import { Slices } from './slices';

/** The library allows one handler for each notification, and several parts of the server need to hear of these. */
interface Events {
  initialized: [];
  /** The editor's settings or its folders have changed. */
  settings: [];
  files: [changes: readonly FileEvent[]];
}

/** The other end of the connection, and what it says it supports. */
export class Client {
  phase: Phase = 'starting';
  readonly connection: Connection;
  /** It depends on how the client introduces itself. */
  host: Host;
  readonly slices = new Slices(() => this.host.nextTurn());
  capabilities: ClientCapabilities = {};
  /** Whether it is our own extension, which has the commands that open views. */
  hasViews = false;
  /** The paths of the workspace's folders. */
  roots: readonly string[] = [];

  /** The `lexlens` settings of a client that sends them instead of waiting to be asked. */
  pushedSettings?: object;
  /** What has been shown about bad settings, so that it is shown once. */
  readonly complaints = new Set<string>();

  private readonly listeners: { [E in keyof Events]: ((...details: Events[E]) => void)[] } = {
    initialized: [],
    settings: [],
    files: [],
  };

  constructor(private readonly platform: Platform) {
    this.connection = connect(platform, () => this.phase);
    this.host = this.hostFor({});
  }

  pathOf(uri: string | undefined): string | undefined {
    return this.host.files.pathOf(uri);
  }

  on<E extends keyof Events>(event: E, listener: (...details: Events[E]) => void): void {
    this.listeners[event].push(listener);
  }

  announce<E extends keyof Events>(event: E, ...details: Events[E]): void {
    for (const listener of this.listeners[event]) listener(...details);
  }

  introduce({ capabilities, initializationOptions, workspaceFolders, rootUri }: InitializeParams): void {
    this.capabilities = capabilities;
    const introduction = (initializationOptions ?? {}) as Introduction;
    this.hasViews = introduction.views === true;
    this.host = this.hostFor(introduction);
    this.roots = this.pathsOf(workspaceFolders ?? [{ uri: rootUri ?? '' }]);
    this.phase = 'running';
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = this.pathsOf(removed);
    this.roots = [...new Set([...this.roots.filter((root) => !gone.includes(root)), ...this.pathsOf(added)])];
  }

  get text(): NonNullable<ClientCapabilities['textDocument']> {
    return this.capabilities.textDocument ?? {};
  }

  get workspace(): NonNullable<ClientCapabilities['workspace']> {
    return this.capabilities.workspace ?? {};
  }

  get pullsDiagnostics(): boolean {
    return this.text.diagnostic !== undefined;
  }

  /** Has the client ask again for those kinds of answer for which it can be told to. */
  refresh(...kinds: ('diagnostics' | 'inlayHint' | 'semanticTokens' | 'codeLens')[]): void {
    for (const kind of kinds) {
      const method = `workspace/${kind === 'diagnostics' ? 'diagnostic' : kind}/refresh`;
      if (this.phase === 'running' && this.workspace[kind]?.refreshSupport)
        this.connection.sendRequest(method).catch(() => undefined);
    }
  }

  /** The same for the views of our own extension. */
  refreshViews(uris: readonly string[]): void {
    if (this.phase === 'running' && this.hasViews)
      this.connection.sendNotification('lexlens/private/outdated', { uris } satisfies Outdated).catch(() => undefined);
  }

  /** Editors turn `[text](link)` into a link, so text from a file must not keep that shape. */
  show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type,
      message: message.replaceAll('](', '] ('),
    });
  }

  /** Logs a fault of ours. The server goes on. */
  readonly logFailure = (what: string, error: unknown): void => {
    this.connection.console.error(
      `${what} failed: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`,
    );
  };

  private hostFor(introduction: Introduction): Host {
    return this.platform.hostFor(introduction, (method, params) => this.connection.sendRequest(method, params));
  }

  private pathsOf(folders: readonly { readonly uri: string }[]): string[] {
    return folders.flatMap(({ uri }) => this.pathOf(uri) ?? []).map((path) => resolve(path));
  }
}
