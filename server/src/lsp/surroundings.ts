import { dirname } from 'node:path';
import { MessageType } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { DEFAULT_SETTINGS, type Settings, withSettings } from '../checks/settings';
import { encodingOfDocument } from '../host/encodings';
import { isInside, pathOf, readIfPossible } from '../host/files';
import type { Lookups } from '../host/lookups';
import type { Neighbours } from '../host/neighbours';
import { withPathsFrom, withProjectSettings } from '../host/project-settings';
import type { Codec } from '../text/codec';
import { LIMITS } from '../text/limits';
import type { SavedForm } from '../text/source';
import type { Client } from './client';

/** What a document's analysis depends on besides its text. */
export interface Surroundings {
  readonly settings: Settings;
  readonly codec: Codec;
  readonly savedForm?: SavedForm;
}

/** A client that never answers must not hold up the analysis for good. */
const CONFIGURATION_TIMEOUT_MS = 3_000;

export async function surroundingsOf(
  client: Client,
  document: TextDocument,
  neighbours: Neighbours,
  lookups: Lookups | undefined,
): Promise<Surroundings> {
  const path = pathOf(document.uri);
  if (path !== undefined) lookups?.file(path);
  const encoding = encodingOfDocument(document.getText(), readIfPossible(path, LIMITS.specBytes));
  const settings = await chosenSettings(client, document.uri, lookups, (message) => {
    if (client.complaints.has(message)) return;
    client.complaints.add(message);
    client.show(MessageType.Warning, `Lexlens: ${message}`);
  });
  return { settings: neighbours.addTo(settings, document.getText(), client.roots, lookups), ...encoding };
}

/** The project's file wins over the editor's settings, so that the editor and the command line agree. */
export async function chosenSettings(
  client: Client,
  uri: string,
  lookups: Lookups | undefined,
  complain: (message: string) => void,
): Promise<Settings> {
  const written = (await editorSettings(client, uri)) ?? {};
  // `trace` belongs to the language client.
  const own = Object.fromEntries(Object.entries(written).filter(([key]) => key !== 'trace'));
  const [settings, path] = [withSettings(DEFAULT_SETTINGS, own, complain), pathOf(uri)];
  if (path === undefined) return settings;
  return withProjectSettings(withPathsFrom(workspaceFolderOf(client, path), settings), path, complain, lookups);
}

/** The innermost folder that holds the spec. For a spec from elsewhere it is the first, or else the spec's own. */
function workspaceFolderOf({ roots }: Client, path: string): string {
  const holding = roots.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length);
  return holding.at(0) ?? roots.at(0) ?? dirname(path);
}

async function editorSettings(client: Client, scopeUri: string): Promise<object | null | undefined> {
  if (!client.workspace.configuration) return client.pushedSettings;
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, CONFIGURATION_TIMEOUT_MS, undefined).unref());
  const asked = client.connection.workspace.getConfiguration({ scopeUri, section: 'lexlens' }) as Promise<
    object | null
  >;
  return (await Promise.race([asked.catch(() => undefined), timeout])) ?? client.pushedSettings;
}
