import {
  ErrorCodes,
  type ExecuteCommandParams,
  MessageType,
  type Position,
  ResponseError,
  ShowMessageNotification,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { withLineEnds } from '../../features/fixes';
import { inlayHints } from '../../features/inlay-hints';
import { emptyTest } from '../../features/tests';
import { pathOf } from '../../host/files';
import { saveAsUtf8 } from '../../host/save';
import { testsOf } from '../../spec/test-comments';
import { touches } from '../../text/span';
import { toWorkspaceEdit } from '../convert';
import { guarded, type Server } from '../requests';
import type { Revision } from '../revision';
import { refreshDocuments } from './changes';

/** What lenses and fixes ask the server to do. Each takes a document's URI first. */
export const SERVER_COMMANDS = {
  addTest: 'lexlens.private.addTest',
  applyEdit: 'lexlens.private.applyEdit',
  saveAsUtf8: 'lexlens.private.saveAsUtf8',
  showTokens: 'lexlens.private.showTokens',
} as const;

export function serveCommands(server: Server): void {
  const { connection } = server.client;
  const commands: Record<string, (revision: Revision, uri: string, detail: unknown) => unknown> = {
    [SERVER_COMMANDS.applyEdit]: (_revision, _uri, edit) =>
      connection.workspace.applyEdit({ edit: edit as WorkspaceEdit }),
    async [SERVER_COMMANDS.addTest]({ spec, source }, uri) {
      return connection.workspace.applyEdit(
        toWorkspaceEdit(uri, source, withLineEnds(source, [emptyTest(await spec)])),
      );
    },
    [SERVER_COMMANDS.saveAsUtf8](_revision, uri) {
      const path = pathOf(uri);
      if (path !== undefined) saveAsUtf8(path);
      refreshDocuments(server, [uri]);
    },
    async [SERVER_COMMANDS.showTokens](revision, _uri, position) {
      const analysis = await revision.analysis;
      const test = testsOf(analysis.spec).find(({ span }) =>
        touches(span, revision.source.offsetAt(position as Position)),
      );
      const hints = test
        ? await revision.run(inlayHints(analysis, { ...revision.settings, exampleHints: false }, test.span))
        : [];
      const message = hints[0]?.parts.map(({ text }) => text).join('') ?? 'This test cannot run.';
      return connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    },
  };

  connection.onExecuteCommand(
    guarded(server, 'command', async ({ command, arguments: values }: ExecuteCommandParams) => {
      const [uri, detail] = (values ?? []) as unknown[];
      const revision = typeof uri === 'string' ? await server.documents.current(uri) : undefined;
      if (!revision || !Object.hasOwn(commands, command))
        throw new ResponseError(ErrorCodes.InvalidParams, 'Unknown command, or its document is not open.');
      await commands[command](revision, uri as string, detail);
      return null;
    }),
  );
}
