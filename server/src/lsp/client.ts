import { resolve } from 'node:path';
import {
  type ClientCapabilities,
  type FileEvent,
  type InitializeParams,
  type MessageType,
  ShowMessageNotification,
  type WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver/node';
import type { Outdated } from '../features/views';
import { pathOf } from '../host/files';
import { connect, type Phase } from './lifecycle';

function pathsOf(folders: readonly { readonly uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []).map((path) => resolve(path));
}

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
  readonly connection = connect(() => this.phase);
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

  on<E extends keyof Events>(event: E, listener: (...details: Events[E]) => void): void {
    this.listeners[event].push(listener);
  }

  announce<E extends keyof Events>(event: E, ...details: Events[E]): void {
    for (const listener of this.listeners[event]) listener(...details);
  }

  introduce({ capabilities, initializationOptions, workspaceFolders, rootUri }: InitializeParams): void {
    this.capabilities = capabilities;
    this.hasViews = (initializationOptions as { views?: unknown } | null | undefined)?.views === true;
    this.roots = pathsOf(workspaceFolders ?? [{ uri: rootUri ?? '' }]);
    this.phase = 'running';
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = pathsOf(removed);
    this.roots = [...new Set([...this.roots.filter((root) => !gone.includes(root)), ...pathsOf(added)])];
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
}
