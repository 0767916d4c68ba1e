import { MessageType } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { DEFAULT_SETTINGS, type Settings, withSettings } from '../checks/settings';
import { encodingOfDocument } from '../host/encodings';
import { pathOf, readIfPossible } from '../host/files';
import { findGrammar } from '../host/grammars';
import type { Lookups } from '../host/lookups';
import { withProjectSettings } from '../host/project-settings';
import { sampleReader } from '../host/samples';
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

/** The project's file wins over the editor's settings, so that the editor and the command line agree. */
export async function surroundingsOf(
  client: Client,
  document: TextDocument,
  lookups: Lookups | undefined,
): Promise<Surroundings> {
  const path = pathOf(document.uri);
  if (path !== undefined) lookups?.file(path);
  const encoding = encodingOfDocument(document.getText(), readIfPossible(path, LIMITS.specBytes));
  const complain = (message: string): void => {
    if (client.complaints.has(message)) return;
    client.complaints.add(message);
    client.show(MessageType.Warning, `Lexlens: ${message}`);
  };
  const base = {
    ...DEFAULT_SETTINGS,
    readSample: sampleReader(path, client.roots, lookups),
    grammar: path === undefined ? undefined : findGrammar(path, document.getText(), lookups),
  };
  const written = (await editorSettings(client, document.uri)) ?? {};
  // `trace` belongs to the language client.
  const settings = withSettings(
    base,
    Object.fromEntries(Object.entries(written).filter(([key]) => key !== 'trace')),
    complain,
  );
  return {
    settings: path === undefined ? settings : withProjectSettings(settings, path, complain, lookups),
    ...encoding,
  };
}

async function editorSettings(client: Client, scopeUri: string): Promise<object | null | undefined> {
  if (!client.workspace.configuration) return client.pushedSettings;
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, CONFIGURATION_TIMEOUT_MS, undefined).unref());
  const asked = client.connection.workspace.getConfiguration({ scopeUri, section: 'lexlens' }) as Promise<
    object | null
  >;
  return (await Promise.race([asked.catch(() => undefined), timeout])) ?? client.pushedSettings;
}
