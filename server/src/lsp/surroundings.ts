import { dirname } from 'pathe';
import { MessageType } from 'vscode-languageserver';
import { DEFAULT_SETTINGS, type Settings, withSettings } from '../checks/settings';
import { encodingOfDocument } from '../host/encodings';
import { isInside, readIfPossible } from '../host/files';
import type { Host } from '../host/host';
import type { Lookups } from '../host/lookups';
import type { Neighbours } from '../host/neighbours';
import { withPathsFrom, withProjectSettings } from '../host/project-settings';
import type { Codec } from '../text/codec';
import { LIMITS } from '../text/limits';
import type { SavedForm } from '../text/source';
import type { Client } from './client';
import type { TextDocument } from './text-document';

/** What a document's analysis depends on besides its text. */
export interface Surroundings {
  readonly settings: Settings;
  readonly codec: Codec;
  readonly savedForm?: SavedForm;
}

/** A client that never answers must not hold up the analysis for good. */
const CONFIGURATION_TIMEOUT_MS = 3_000;

/** Once `isLate`, a file has yet to arrive, and the result will not be used. */
export async function surroundingsOf(
  client: Client,
  host: Host,
  document: TextDocument,
  neighbours: Neighbours,
  lookups: Lookups | undefined,
  isLate: () => boolean,
): Promise<Surroundings> {
  const path = client.pathOf(document.uri);
  if (path !== undefined) lookups?.file(path);
  const encoding = encodingOfDocument(host, document.text.whole, readIfPossible(host.files, path, LIMITS.specBytes));
  // Findings link to the manual, so it must have arrived before they do.
  if (client.text.publishDiagnostics?.codeDescriptionSupport) host.manual();
  const settings = await chosenSettings(client, host, document.uri, lookups, (message) => {
    if (client.complaints.has(message) || isLate()) return;
    client.complaints.add(message);
    client.show(MessageType.Warning, `Lexlens: ${message}`);
  });
  return { settings: neighbours.addTo(settings, document.text.whole, client.roots, lookups), ...encoding };
}

/** The project's file wins over the editor's settings, so that the editor and the command line agree. */
export async function chosenSettings(
  client: Client,
  host: Host,
  uri: string,
  lookups: Lookups | undefined,
  complain: (message: string) => void,
): Promise<Settings> {
  const written = (await editorSettings(client, uri)) ?? {};
  // `trace` belongs to the language client.
  const own = Object.fromEntries(Object.entries(written).filter(([key]) => key !== 'trace'));
  const [settings, path] = [withSettings(DEFAULT_SETTINGS, own, complain), client.pathOf(uri)];
  if (path === undefined) return settings;
  return withProjectSettings(host, withPathsFrom(workspaceFolderOf(client, path), settings), path, complain, lookups);
}

/** The innermost folder that holds the spec. For a spec from elsewhere it is the first, or else the spec's own. */
function workspaceFolderOf({ roots }: Client, path: string): string {
  const holding = roots.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length);
  return holding.at(0) ?? roots.at(0) ?? dirname(path);
}

async function editorSettings(client: Client, scopeUri: string): Promise<object | null | undefined> {
  if (!client.workspace.configuration) return client.pushedSettings;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeout = new Promise<undefined>(
    (resolve) => (timer = setTimeout(() => resolve(undefined), CONFIGURATION_TIMEOUT_MS)),
  );
  const asked = client.connection.workspace.getConfiguration({ scopeUri, section: 'lexlens' }) as Promise<
    object | null
  >;
  return (
    (await Promise.race([asked.catch(() => undefined), timeout]).finally(() => clearTimeout(timer))) ??
    client.pushedSettings
  );
}
