import * as vscode from 'vscode';
import type { FindingKey, Preset } from '../../../server/src/features/views';
import type { Server } from '../server';
import { command, specFor, visibleEditorOf } from '../specs';
import { MatchesView } from './matches-view';
import { Painter } from './painter';
import { pickRemark, SHOW_LINE, showLine } from './remark-links';
import { saveSample } from './save';
import { isScratch, openCopy, openSampleOf, type Purpose, ScratchFiles, specOf } from './scratch';
import { Session } from './session';

/** The commands that open sample text beside a spec, and those of the lenses above the sample. */
export function registerTestInput(server: Server, state: vscode.Memento, extension: vscode.Uri): vscode.Disposable[] {
  const matches = new MatchesView(server, extension);
  const scratch = new ScratchFiles(state);
  const painter = new Painter();
  const sessions = new Map<string, Session>();
  const sessionOf = (uri?: string | vscode.Uri): Session | undefined =>
    sessions.get((uri ?? vscode.window.activeTextEditor?.document.uri ?? '').toString());

  const stop = (uri: vscode.Uri): void => {
    sessionOf(uri)?.dispose();
    sessions.delete(uri.toString());
    settleMatches();
  };

  /** VS Code keeps a document for a while after its tab is closed. The table must not outstay the tab. */
  const settleMatches = (): void => {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const open = tabs.flatMap(({ input }) => (input instanceof vscode.TabInputText && sessionOf(input.uri)) || []);
    matches.follow(sessionOf() ?? open.find((session) => session === matches.shown) ?? open.at(-1));
  };

  const start = (spec: vscode.Uri, sample: vscode.TextDocument, startCondition?: string): void => {
    sessionOf(sample.uri)?.dispose();
    const session = new Session(server, painter, spec, sample, startCondition);
    sessions.set(sample.uri.toString(), session);
    matches.follow(session);
  };

  /** VS Code reopens a sample by itself, after a reload or for Reopen Closed Editor. */
  const resume = (sample: vscode.TextDocument): void => {
    if (isScratch(sample.uri)) start(specOf(sample.uri), sample, scratch.startConditionOf(sample.uri));
  };

  const open = async (spec: vscode.Uri, sample: vscode.TextDocument, startCondition?: string): Promise<void> => {
    const specColumn = visibleEditorOf(spec)?.viewColumn;
    await vscode.window.showTextDocument(sample, {
      viewColumn: specColumn ? specColumn + 1 : vscode.ViewColumn.Beside,
      preview: false,
    });
    if (startCondition) scratch.setStartCondition(sample.uri, startCondition);
    start(spec, sample, startCondition ?? scratch.startConditionOf(sample.uri));
  };

  const sampleFor = (
    spec: vscode.Uri,
    { fileUri, input, bytewise }: Preset,
    purpose: Purpose,
  ): Thenable<vscode.TextDocument> => {
    if (fileUri) return vscode.workspace.openTextDocument(server.client.protocol2CodeConverter.asUri(fileUri));
    return input === undefined ? openSampleOf(spec) : openCopy(spec, purpose, input, bytewise);
  };

  const testInput = async (uri?: string | vscode.Uri, preset?: Preset, purpose: Purpose = '@test'): Promise<void> => {
    const spec = await specFor(uri);
    if (spec) await open(spec.uri, await sampleFor(spec.uri, preset ?? {}, purpose), preset?.startCondition);
  };

  const replay = async (uri: string, finding: FindingKey): Promise<void> => {
    const spec = await specFor(uri);
    if (!spec) return;
    const preset = await server.ask('lexlens/private/replay', spec.uri, finding);
    if (preset?.input === undefined) {
      void vscode.window.showInformationMessage('Lexlens found no input that is certain to lead there from the start.');
      return;
    }
    const copy = await openCopy(spec.uri, 'replay', preset.input, preset.bytewise);
    // The copy may be open already, with another condition chosen.
    scratch.setStartCondition(copy.uri, undefined);
    await open(spec.uri, copy);
  };

  const testFile = async (uri?: vscode.Uri): Promise<void> => {
    const session = sessionOf(uri);
    const spec = await specFor(session?.spec ?? uri);
    const defaultUri = spec && !spec.isUntitled ? vscode.Uri.joinPath(spec.uri, '..') : undefined;
    const chosen =
      spec && (await vscode.window.showOpenDialog({ title: 'Choose a file to tokenize', defaultUri }))?.[0];
    if (chosen) await open(spec.uri, await vscode.workspace.openTextDocument(chosen), session?.startCondition);
  };

  const chooseCondition = async (uri: vscode.Uri): Promise<void> => {
    const session = sessionOf(uri);
    if (!session?.result) return;
    const items: (vscode.QuickPickItem & { name?: string })[] = session.result.conditions.map((name) => ({
      label: name,
      name,
    }));
    if (session.startCondition) items.push({ label: 'Default', description: "where the spec's own code starts" });
    const chosen = await vscode.window.showQuickPick(items, { title: 'Start condition to begin in' });
    if (!chosen) return;
    session.startCondition = chosen.name;
    scratch.setStartCondition(uri, chosen.name);
    session.refresh();
  };

  const showRemarks = async (uri: vscode.Uri): Promise<void> => {
    const session = sessionOf(uri);
    if (session?.result) await pickRemark(session.spec, session.result);
  };

  /** From the palette, a command may be meant for a sample that does not have the focus. */
  const sessionMeant = (uri?: vscode.Uri): Session => {
    const inView = [...sessions.values()].find(({ sample }) => visibleEditorOf(sample.uri));
    const session = sessionOf(uri) ?? inView;
    if (!session) throw new Error('Open a test input first: click "Test input" above the first %% of a spec.');
    return session;
  };

  vscode.workspace.textDocuments.forEach(resume);
  return [
    painter,
    ...scratch.register(),
    ...matches.register(),
    command('lexlens.saveTest', (uri?: vscode.Uri) => saveSample(server, sessionMeant(uri))),
    command('lexlens.showMatches', (uri?: vscode.Uri) => matches.show(sessionMeant(uri))),
    command('lexlens.testInput', testInput),
    command('lexlens.testFile', testFile),
    command('lexlens.private.chooseCondition', chooseCondition),
    command('lexlens.private.showRemarks', showRemarks),
    command('lexlens.private.replay', replay),
    command(SHOW_LINE, showLine),
    command('lexlens.private.stopTesting', stop),
    vscode.window.onDidChangeActiveTextEditor(settleMatches),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && settleMatches()),
    vscode.workspace.onDidOpenTextDocument(resume),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => stop(uri)),
  ];
}
