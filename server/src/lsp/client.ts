import type { ClientCapabilities, Connection, InitializeParams } from 'vscode-languageserver/node';
import { pathOf } from '../host/files';

/** The other end of the connection, and what it says it supports. */
export class Client {
  capabilities: ClientCapabilities = {};
  /** Whether it is our own extension, which has the commands that open views. */
  hasViews = false;
  /** The paths of the workspace's folders. */
  roots: string[] = [];

  /** The `lexlens` settings of a client that sends them instead of waiting to be asked. */
  pushedSettings?: object;
  /** What has been shown about bad settings, so that it is shown once. */
  readonly complaints = new Set<string>();

  constructor(readonly connection: Connection) {}

  introduce({ capabilities, initializationOptions, workspaceFolders, rootUri }: InitializeParams): void {
    this.capabilities = capabilities;
    this.hasViews = (initializationOptions as { views?: unknown } | null | undefined)?.views === true;
    this.roots = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? '']).flatMap((uri) => pathOf(uri) ?? []);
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

  /** Logs a fault of ours. The server goes on. */
  readonly logFailure = (what: string, error: unknown): void => {
    this.connection.console.error(
      `${what} failed: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`,
    );
  };
}
