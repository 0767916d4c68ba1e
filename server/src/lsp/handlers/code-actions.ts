import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
} from 'vscode-languageserver';
import type { Finding, Fix } from '../../checks/finding';
import { suppression } from '../../checks/suppressions';
import type { DiagramRequest } from '../../features/diagram/protocol';
import { asTyped } from '../../features/diagram/typed-input';
import { editBetween, fixAll } from '../../features/fix-all';
import { checkedFixes, withLineEnds } from '../../features/fixes';
import { testActions } from '../../features/tests';
import { quoted } from '../../text/phrases';
import type { Source } from '../../text/source';
import type { Client } from '../client';
import { toDiagnostics, toWorkspaceEdit } from '../convert';
import type { OpenFile } from '../open-file';
import { onFile, type Server } from '../requests';
import { SERVER_COMMANDS } from './commands';
import { replaying } from './replays';

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.Refactor, CodeActionKind.SourceFixAll];

/** Each fix costs a trial analysis, so a selection of the whole file gets only so many. */
const MOST_FINDINGS = 40;

export function serveCodeActions(server: Server): void {
  const { client } = server;
  client.connection.onCodeAction(
    onFile(server, 'code actions', async (open, params, token): Promise<(CodeAction | Command)[]> => {
      const { revision, spec, file } = open;
      // Only the spec's own file can be tried in another version.
      if (file !== spec.files[0]) return [];
      const { only } = params.context;
      const wants = (kind: string): boolean => !only || only.some((each) => isOfKind(kind, each));
      const wantsRewrites =
        wants(CodeActionKind.Refactor) || only?.some((each) => isOfKind(each, CodeActionKind.Refactor));
      const actions = [
        ...(wants(CodeActionKind.QuickFix) ? await quickFixes(client, open, params, token) : []),
        ...(wantsRewrites ? await rewrites(client, open, params, token) : []),
        ...(only && wants(CodeActionKind.SourceFixAll) ? await everySafeFix(client, open, token) : []),
      ].filter(({ kind = '' }) => wants(kind));
      if (client.text.codeAction?.codeActionLiteralSupport) return actions;
      return actions.flatMap(({ title, edit, command }) => {
        if (command) return command;
        const values = [params.textDocument.uri, edit, revision.version];
        return client.workspace.applyEdit ? { title, command: SERVER_COMMANDS.applyEdit, arguments: values } : [];
      });
    }),
  );
}

/** Kinds form a tree by their dots, with the empty kind at its root. */
function isOfKind(kind: string, base: string): boolean {
  return base === CodeActionKind.Empty || kind === base || kind.startsWith(`${base}.`);
}

function actionOf(client: Client, open: OpenFile, kind: string, { title, edits }: Fix): CodeAction {
  return {
    title,
    kind,
    edit: toWorkspaceEdit(client, open, withLineEnds(open.spec.source, edits)),
  };
}

async function quickFixes(
  client: Client,
  open: OpenFile,
  params: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { revision } = open;
  const { start, end } = revision.source.spanOf(params.range);
  const all = await revision.diagnostics;
  const bench = await revision.workbench();
  const [cures, views, suppressions]: CodeAction[][] = [[], [], []];
  for (const finding of all
    .filter(({ span }) => open.holds(span) && span.start <= end && start <= span.end)
    .slice(0, MOST_FINDINGS)) {
    const diagnostics = toDiagnostics(client, open, [finding]);
    const offer = async (candidates: () => readonly (Fix | undefined)[]): Promise<CodeAction[]> => {
      const fixes = await revision.run(checkedFixes(bench, finding, all, candidates()), token);
      return fixes.map((fix) => ({ ...actionOf(client, open, CodeActionKind.QuickFix, fix), diagnostics }));
    };
    const offered = await offer(finding.fixes ?? (() => []));
    if (offered.length > 0 && client.text.codeAction?.isPreferredSupport) offered[0].isPreferred = true;
    cures.push(...offered);
    const asAction = (command: Command | undefined): CodeAction[] =>
      command ? [{ title: command.title, kind: CodeActionKind.QuickFix, diagnostics, command }] : [];
    cures.push(...asAction(resaving(params.textDocument.uri, revision.source, finding)));
    if (client.hasViews)
      views.push(...asAction(replaying(params, finding)), ...asAction(stepping(params.textDocument.uri, finding)));
    suppressions.push(...(await offer(() => [suppression(bench.analysis.spec, finding)])));
  }
  // Two findings on one line can have the same cure.
  const keys = [...cures, ...views, ...suppressions].map(({ edit, command }) => JSON.stringify(edit ?? command));
  return [...cures, ...views, ...suppressions].filter((_, index) => keys.indexOf(keys[index]) === index);
}

/** No edit of the text changes how a file is saved, so this fix is a command. */
function resaving(uri: string, { savedForm }: Source, { code }: Finding): Command | undefined {
  if (!savedForm || (code !== 'byte-order-mark' && code !== 'utf16-file')) return undefined;
  const title = savedForm === 'utf16' ? 'Save as UTF-8' : 'Save without the byte-order mark';
  return { title, command: SERVER_COMMANDS.saveAsUtf8, arguments: [uri] };
}

function stepping(uri: string, { witness, condition }: Finding): Command | undefined {
  if (witness === undefined || !condition) return undefined;
  const request: Partial<DiagramRequest> = {
    subject: { kind: 'condition', name: condition.name },
    stage: 'dfa',
    input: asTyped(witness),
  };
  const title = `Step through ${quoted(witness)} in the automaton`;
  return { title, command: 'lexlens.showAutomaton', arguments: [uri, request] };
}

async function rewrites(
  client: Client,
  open: OpenFile,
  params: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { revision } = open;
  const bench = await revision.workbench();
  const selection = revision.source.spanOf(params.range);
  const task = revision.dialect.refactoringsAt?.(bench, selection);
  const refactorings = task ? await revision.run(task, token) : [];
  const onTests = await revision.run(testActions(bench.analysis, bench.settings.readSample, selection.start), token);
  return [
    ...refactorings.map((each) => actionOf(client, open, `${CodeActionKind.Refactor}.${each.kind}`, each)),
    ...onTests.map((fix) => actionOf(client, open, CodeActionKind.Refactor, fix)),
  ];
}

async function everySafeFix(client: Client, open: OpenFile, token: CancellationToken): Promise<CodeAction[]> {
  const { revision } = open;
  const { source, count } = await revision.run(fixAll(await revision.workbench()), token);
  const edit = toWorkspaceEdit(client, open, [editBetween(revision.source, source)]);
  return count === 0
    ? []
    : [{ title: "Apply all fixes that keep the scanner's behaviour", kind: CodeActionKind.SourceFixAll, edit }];
}
