import * as vscode from 'vscode';
import type { MatchRow } from '../../../server/src/features/matches/protocol';
import type { FromTable, ToTable } from '../../webview/matches/port';
import { messageOf } from '../failure';
import { refresher, type Server } from '../server';
import { baseName, fileOf, isSpec, sameUri, showFailure, visibleEditorOf } from '../specs';
import { pageOf } from '../webview-page';
import type { Session } from './session';

const VIEW = 'lexlens.matches';
/** An editor reports a selection some time after it was set. */
const MOST_UNREPORTED = 20;

/** The table of matches in the panel. It shows one sample, and costs nothing while it is out of sight. */
export class MatchesView implements vscode.WebviewViewProvider {
  private view?: vscode.WebviewView;
  private session?: Session;
  private following?: vscode.Disposable;
  private asking?: vscode.CancellationTokenSource;
  /** What rows have lately selected, by document. Matches can overlap, so that must not select another row in turn. */
  private readonly selectedByRow = new Map<string, vscode.Range[]>();
  private chosen?: Extract<FromTable, { type: 'reveal' }>;
  private isRevealing = false;

  /** Keys can choose rows faster than editors follow, so only the last is revealed next. */
  private readonly revealChosen = refresher(async () => {
    this.isRevealing = true;
    try {
      if (this.chosen) await this.reveal(this.chosen.row, this.chosen.enter);
    } finally {
      this.isRevealing = false;
    }
  }, showFailure);

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {}

  register(): vscode.Disposable[] {
    return [
      vscode.window.registerWebviewViewProvider(VIEW, this),
      vscode.window.onDidChangeTextEditorSelection((event) => this.followCursor(event)),
    ];
  }

  get shown(): Session | undefined {
    return this.session;
  }

  follow(session: Session | undefined): void {
    if (session === this.session) return;
    this.following?.dispose();
    this.session = session;
    this.following = session?.onOutdated(() => {
      this.asking?.cancel();
      this.post({ type: 'refresh' });
    });
    // If the view went away while in sight, the panel would turn to the terminal and start a shell.
    const isWanted = session !== undefined || this.view?.visible === true;
    void vscode.commands.executeCommand('setContext', 'lexlens.hasSample', isWanted);
    this.begin();
  }

  async show(session: Session): Promise<void> {
    this.follow(session);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const dist = vscode.Uri.joinPath(this.extension, 'dist');
    this.view = view;
    view.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    view.webview.onDidReceiveMessage((message: FromTable) => this.receive(message).catch(showFailure));
    view.onDidDispose(() => this.view === view && (this.view = undefined));
    view.webview.html = pageOf(view.webview, dist, 'matches');
  }

  /** A webview that was out of sight loads anew, and says so. */
  private begin(): void {
    const { view, session } = this;
    if (view) view.description = session && baseName(session.spec);
    this.asking?.cancel();
    const [inSpec, inSample] = [session?.spec, session?.sample.uri].map((uri) => uri && visibleEditorOf(uri));
    this.post({ type: 'mark', cursor: inSpec && cursorOf(inSpec), seek: false });
    if (inSample) this.post({ type: 'select', offset: inSample.document.offsetAt(inSample.selection.start) });
  }

  private followCursor({ textEditor: editor, kind }: vscode.TextEditorSelectionChangeEvent): void {
    const { session } = this;
    if (!session || !this.view?.visible) return;
    const { document, selection } = editor;
    const key = document.uri.toString();
    const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
    const isByHand = kind === Keyboard || kind === Mouse;
    const isOurs =
      !isByHand && (this.isRevealing || this.selectedByRow.get(key)?.some((each) => each.isEqual(selection)) === true);
    if (!isOurs) this.selectedByRow.delete(key);
    if (document === session.sample) {
      if (!isOurs) this.post({ type: 'select', offset: document.offsetAt(selection.start) });
    } else if (isSpec(document)) {
      const uri = sameUri(document.uri, session.spec) ? undefined : document.uri.toString();
      this.post({ type: 'mark', cursor: { ...cursorOf(editor), uri }, seek: !isOurs });
    }
  }

  private post(message: ToTable): void {
    if (this.view?.visible) void this.view.webview.postMessage(message);
  }

  private async receive(message: FromTable): Promise<void> {
    if (message.type === 'ready') this.begin();
    else if (message.type === 'fetch') this.post(await this.answer(message));
    else {
      this.chosen = message;
      this.revealChosen();
    }
  }

  /** A question that an edit overtakes is put again, so the table never gets rows of older text. */
  private async answer({ query }: Extract<FromTable, { type: 'fetch' }>): Promise<ToTable> {
    for (;;) {
      const { session } = this;
      if (!session) return { type: 'failure', message: 'Open a test input to see its matches.' };
      const { token } = (this.asking = new vscode.CancellationTokenSource());
      const answer = await this.server
        .ask('lexlens/private/matches', session.spec, { ...session.params, ...query }, token)
        .then(
          (page): ToTable => ({ type: 'page', page }),
          (error): ToTable => ({ type: 'failure', message: messageOf(error) }),
        );
      if (!token.isCancellationRequested) return answer;
    }
  }

  private async reveal({ from, to, rule }: MatchRow, enter: boolean): Promise<void> {
    if (!this.session) return;
    const { spec, sample } = this.session;
    const specColumn = visibleEditorOf(spec)?.viewColumn ?? vscode.ViewColumn.One;
    const text = new vscode.Range(sample.positionAt(from), sample.positionAt(to));
    await this.select(sample.uri, text, specColumn + 1, enter && !rule);
    if (!rule) return;
    const range = this.server.client.protocol2CodeConverter.asRange(rule.place);
    await this.select(fileOf(spec, rule.place), range, specColumn, enter);
  }

  private async select(uri: vscode.Uri, selection: vscode.Range, column: number, enter: boolean): Promise<void> {
    const earlier = this.selectedByRow.get(uri.toString()) ?? [];
    this.selectedByRow.set(uri.toString(), [...earlier.slice(-MOST_UNREPORTED), selection]);
    const visible = visibleEditorOf(uri);
    const options = { viewColumn: visible?.viewColumn ?? column, preserveFocus: !enter };
    const editor = visible && !enter ? visible : await vscode.window.showTextDocument(uri, options);
    editor.selection = new vscode.Selection(selection.start, selection.end);
    editor.revealRange(selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

function cursorOf({ selection: { start } }: vscode.TextEditor): { line: number; character: number } {
  return { line: start.line, character: start.character };
}
