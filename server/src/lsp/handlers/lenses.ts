import type { Command } from 'vscode-languageserver';
import type { Subject } from '../../features/diagram/protocol';
import { type Lens, lensesOf } from '../../features/lenses';
import { presetOf } from '../../features/presets';
import type { Preset } from '../../features/views';
import { confinedPath } from '../../host/confinement';
import { isOwn } from '../../spec/places';
import type { Spec } from '../../spec/spec';
import { Refusal } from '../../text/refusal';
import { onDocument, type Server } from '../requests';
import type { Revision } from '../revision';
import { SERVER_COMMANDS } from './commands';

export function serveLenses(server: Server): void {
  const { client } = server;

  /** Our own extension opens a view. For other editors the server does the nearest thing that plain LSP allows. */
  function commandOf(
    lens: Lens,
    uri: string,
    { source, version }: Revision,
    spec: Spec,
  ): Omit<Command, 'title'> | undefined {
    if (lens.kind === 'automaton') {
      const subject: Subject = { kind: 'condition', name: spec.conditions[0].name };
      return client.hasViews ? { command: 'lexlens.showAutomaton', arguments: [uri, { subject }] } : undefined;
    }
    if (lens.kind === 'input')
      return { command: client.hasViews ? 'lexlens.testInput' : SERVER_COMMANDS.addTest, arguments: [uri] };
    if (!client.hasViews)
      return { command: SERVER_COMMANDS.showTokens, arguments: [uri, source.positionAt(lens.span.start), version] };
    const { input, condition } = lens.test;
    const startCondition = condition?.name ?? spec.conditions[0].name;
    const preset: Preset | undefined =
      input.kind === 'text'
        ? { ...presetOf(input.bytes), startCondition }
        : filePreset(uri, source.codec.decode(input.bytes), startCondition);
    return preset && { command: 'lexlens.testInput', arguments: [uri, preset] };
  }

  function filePreset(uri: string, written: string, startCondition: string): Preset | undefined {
    const { files } = client.host;
    const path = client.pathOf(uri);
    try {
      return path === undefined
        ? undefined
        : { fileUri: files.uriOf(confinedPath(files, path, client.roots, written)), startCondition };
    } catch (error) {
      if (error instanceof Refusal) return undefined; // The test has a diagnostic that says why.
      throw error;
    }
  }

  client.connection.onCodeLens(
    onDocument(server, 'code lenses', async (revision, { textDocument: { uri } }) => {
      const spec = await revision.spec;
      return lensesOf(spec).flatMap((lens) => {
        const command = isOwn(spec, lens.span) && commandOf(lens, uri, revision, spec);
        return command
          ? [{ range: revision.source.rangeOf(lens.span), command: { title: lens.title, ...command } }]
          : [];
      });
    }),
  );
}
