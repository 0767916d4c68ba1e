import * as vscode from 'vscode';
import type { SampleParams, SampleResult, SampleToken } from '../../../server/src/features/views';
import { messageOf } from '../failure';
import { refresher, type Server } from '../server';
import { baseName, fileOf, sameUri } from '../specs';
import type { Painter } from './painter';
import { linkToGuess } from './remark-links';
import { headingOfRemarks } from './remarks';
import { isBytewise, isScratch } from './scratch';

/** Tokens are fetched for the lines in view and this many around them. */
const MARGIN_LINES = 150;

/** Ties a sample's document to a spec, and keeps the sample's tokens current as either changes. */
export class Session implements vscode.Disposable {
  result?: SampleResult;
  private failure?: string;
  private window = new vscode.Range(0, 0, 0, 0);
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly outdated = new vscode.EventEmitter<void>();
  /** Fires when the sample may scan otherwise than before. */
  readonly onOutdated = this.outdated.event;
  private readonly subscriptions: vscode.Disposable[];
  private disposed = false;

  private readonly repaint = refresher(
    (token) => this.fetch(token),
    (error) => this.show(undefined, messageOf(error)),
  );

  readonly refresh = (): void => {
    this.repaint();
    this.outdated.fire();
  };

  constructor(
    private readonly server: Server,
    private readonly painter: Painter,
    readonly spec: vscode.Uri,
    readonly sample: vscode.TextDocument,
    /** The user's choice, if there is one. */
    public startCondition?: string,
  ) {
    const selector = { scheme: sample.uri.scheme, language: sample.languageId };
    const concerns = ({ uri }: vscode.TextDocument): boolean => [spec, sample.uri].some((each) => sameUri(each, uri));
    this.subscriptions = [
      this.changed,
      this.outdated,
      server.onStart(this.refresh),
      server.onOutdated(spec, this.refresh),
      vscode.workspace.onDidChangeTextDocument(({ document }) => concerns(document) && this.refresh()),
      vscode.workspace.onDidSaveTextDocument((document) => document === sample && this.refresh()),
      // The server watches a spec's headers only while it is open, and asking opens it again.
      vscode.workspace.onDidCloseTextDocument(
        ({ uri }) => sameUri(uri, spec) && this.editors.length > 0 && this.refresh(),
      ),
      vscode.window.onDidChangeVisibleTextEditors(() => this.editors.length > 0 && this.repaint()),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor, visibleRanges }) => {
        if (textEditor.document === sample && !visibleRanges.every((range) => this.window.contains(range)))
          this.repaint();
      }),
      vscode.languages.registerCodeLensProvider(selector, {
        onDidChangeCodeLenses: this.changed.event,
        provideCodeLenses: (document) => (document === sample ? this.lenses() : []),
      }),
      vscode.languages.registerHoverProvider(selector, {
        provideHover: (document, position, token) => (document === sample ? this.hover(position, token) : undefined),
      }),
      vscode.languages.registerDefinitionProvider(selector, {
        provideDefinition: (document, position) => (document === sample ? this.ruleAt(position) : undefined),
      }),
    ];
    this.refresh();
  }

  get params(): Omit<SampleParams, 'textDocument'> {
    const { sample, startCondition } = this;
    return {
      input: sample.getText(),
      sampleUri: sample.uri.toString(),
      bytewise: isBytewise(sample.uri),
      startCondition,
    };
  }

  dispose(): void {
    this.show(undefined);
    this.disposed = true;
    for (const each of this.subscriptions) each.dispose();
  }

  private get editors(): vscode.TextEditor[] {
    return vscode.window.visibleTextEditors.filter(({ document }) => document === this.sample);
  }

  private async fetch(token: vscode.CancellationToken): Promise<void> {
    const lines = this.editors.flatMap(({ visibleRanges }) =>
      visibleRanges.flatMap(({ start, end }) => [start.line, end.line]),
    );
    const [first, last] = lines.length > 0 ? [Math.min(...lines), Math.max(...lines)] : [0, 0];
    this.window = new vscode.Range(Math.max(0, first - MARGIN_LINES), 0, last + MARGIN_LINES, 0);
    const [from, to] = [this.window.start, this.window.end].map((position) => this.sample.offsetAt(position));
    const result = await this.server.ask('lexlens/private/sample', this.spec, { ...this.params, from, to }, token);
    if (!token.isCancellationRequested) this.show(result);
  }

  private show(result: SampleResult | undefined, failure?: string): void {
    if (this.disposed) return;
    [this.result, this.failure] = [result, failure];
    for (const editor of this.editors) this.painter.paint(editor, result);
    this.changed.fire();
  }

  private lenses(): vscode.CodeLens[] {
    const lens = (title: string, command = ''): vscode.CodeLens =>
      new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), { title, command, arguments: [this.sample.uri] });
    const status = this.sample.getText() === '' ? 'type some text' : (this.failure ?? this.result?.summary ?? '…');
    const remarks = this.result && headingOfRemarks(this.result);
    // A narrow editor cuts the row short, so what can be clicked comes first.
    return [
      lens(`Start in ${this.result?.startCondition ?? this.startCondition ?? '…'}`, 'lexlens.private.chooseCondition'),
      lens(`$(table)\u00a0${this.result?.hasFewTokens ? 'See what each match did' : 'Matches'}`, 'lexlens.showMatches'),
      lens('Save as @test', 'lexlens.saveTest'),
      isScratch(this.sample.uri)
        ? lens('Use a file…', 'lexlens.testFile')
        : lens('Stop', 'lexlens.private.stopTesting'),
      ...(remarks ? [lens(`$(${remarks.icon}) ${remarks.title}`, 'lexlens.private.showRemarks')] : []),
      ...(isBytewise(this.sample.uri) ? [lens('Latin-1 bytes')] : []),
      // The path of a typed sample names its spec already.
      lens(isScratch(this.sample.uri) ? status : `${baseName(this.spec)}: ${status}`),
    ];
  }

  private tokenAt(position: vscode.Position): { range: vscode.Range; rule?: SampleToken['rule'] } | undefined {
    const at = this.sample.offsetAt(position);
    const token = this.result?.tokens.findLast(({ from, to }) => from <= at && at < to);
    const range = token && new vscode.Range(this.sample.positionAt(token.from), this.sample.positionAt(token.to));
    return range && { range, rule: token.rule };
  }

  private async hover(position: vscode.Position, token: vscode.CancellationToken): Promise<vscode.Hover | undefined> {
    const at = this.sample.offsetAt(position);
    const text = await this.server.ask('lexlens/private/explain', this.spec, { ...this.params, at }, token);
    if (!text) return undefined;
    const guess = this.result?.guess;
    const links = guess && at >= guess.at ? [linkToGuess(fileOf(this.spec, guess), guess.line)] : [];
    return new vscode.Hover([new vscode.MarkdownString(text), ...links], this.tokenAt(position)?.range);
  }

  private ruleAt(position: vscode.Position): vscode.LocationLink[] {
    const token = this.tokenAt(position);
    if (!token?.rule) return [];
    const targetRange = this.server.client.protocol2CodeConverter.asRange(token.rule);
    return [{ originSelectionRange: token.range, targetUri: fileOf(this.spec, token.rule), targetRange }];
  }
}
