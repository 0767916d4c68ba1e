import {
  type CancellationToken,
  ErrorCodes,
  type ExecuteCommandParams,
  MessageType,
  type Position,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { withLineEnds } from '../../features/fixes';
import { inlayHints } from '../../features/inlay-hints';
import { emptyTest } from '../../features/tests';
import { saveAsUtf8 } from '../../host/save';
import { testsOf } from '../../spec/test-comments';
import { Refusal } from '../../text/refusal';
import { touches } from '../../text/span';
import { toWorkspaceEdit } from '../convert';
import { guarded, type Server } from '../requests';
import type { Revision } from '../revision';

/**
 * What lenses and fixes ask the server to do. Each takes a document's URI. One that also takes an edit or a position takes,
 * third, the version that this belongs to.
 */
export const SERVER_COMMANDS = {
  addTest: 'lexlens.private.addTest',
  applyEdit: 'lexlens.private.applyEdit',
  saveAsUtf8: 'lexlens.private.saveAsUtf8',
  showTokens: 'lexlens.private.showTokens',
} as const;

/** Working a command out may be started over or given up, so what it does is kept apart and done once. */
type Effect = () => Promise<void> | void;
type Plan = (revision: Revision, uri: string, detail: unknown, token: CancellationToken) => Promise<Effect> | Effect;

export function serveCommands(server: Server): void {
  const { client, documents } = server;
  const { connection } = client;

  async function apply(edit: WorkspaceEdit): Promise<void> {
    if (!client.workspace.applyEdit) throw new Refusal('This editor does not let a language server change the text.');
    const { applied, failureReason } = await connection.workspace.applyEdit({ edit });
    if (!applied) throw new Refusal(`The editor did not make the change${failureReason ? `: ${failureReason}` : '.'}`);
  }

  const plans: Record<string, Plan> = {
    [SERVER_COMMANDS.applyEdit]: (_revision, _uri, edit) => () => apply(edit as WorkspaceEdit),
    async [SERVER_COMMANDS.addTest](revision, uri) {
      if (!client.workspace.applyEdit)
        return () => client.show(MessageType.Info, 'To test an input, indent /* @test "input" */ among the rules.');
      const spec = await revision.spec;
      const edits = withLineEnds(spec.source, [emptyTest(spec)]);
      return () => apply(toWorkspaceEdit(client, documents.ownFile(uri, revision, spec), edits));
    },
    [SERVER_COMMANDS.saveAsUtf8]: (_revision, uri) => async () => {
      const path = client.pathOf(uri);
      if (path !== undefined) await saveAsUtf8(client.host, path);
      documents.refresh([uri]);
    },
    async [SERVER_COMMANDS.showTokens](revision, _uri, position, token) {
      const analysis = await revision.analysis;
      const test = testsOf(analysis.spec).find(({ span }) =>
        touches(span, revision.source.offsetAt(position as Position)),
      );
      const hints = test
        ? await revision.run(inlayHints(analysis, { ...revision.settings, exampleHints: false }, test.span), token)
        : [];
      const message = hints[0]?.parts.map(({ text }) => text).join('') ?? 'This test cannot run.';
      return () => client.show(MessageType.Info, message);
    },
  };

  connection.onExecuteCommand(
    guarded(server, 'command', async ({ command, arguments: values }: ExecuteCommandParams, token) => {
      const [uri, detail, version] = (values ?? []) as unknown[];
      const invalid = new ResponseError(ErrorCodes.InvalidParams, 'Unknown command, or its document is not open.');
      if (typeof uri !== 'string' || !Object.hasOwn(plans, command)) throw invalid;
      const effect = await documents.withThisText(uri, token, async (revision) => {
        if (version !== undefined && version !== revision.version)
          throw new Refusal('The text has changed since this was offered. Ask for it again.');
        return plans[command](revision, uri, detail, token);
      });
      if (!effect) throw invalid;
      await effect();
      return null;
    }),
  );
}
