import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { DiagramRequest } from '../../../server/src/features/diagram/protocol';
import { refresher, type Server } from '../server';
import { baseName, command, fileOf, messageOf, sameUri, showFailure, specFor, visibleEditorOf } from '../specs';
import type { FromView, ToView } from './messages';

/** One live diagram for each spec. */
export function registerAutomatonView(server: Server, extension: vscode.Uri): vscode.Disposable {
  const panels = new Map<string, Panel>();
  return command('lexlens.showAutomaton', async (uri?: string | vscode.Uri, preset?: Partial<DiagramRequest>) => {
    const spec = await specFor(uri);
    if (!spec) return;
    const key = spec.uri.toString();
    const position = cursorIn(spec.uri);
    const panel = panels.get(key) ?? new Panel(server, extension, spec.uri, () => panels.delete(key));
    panels.set(key, panel);
    panel.show({
      subject: undefined,
      position,
      focus: [],
      ...preset,
    });
  });
}

function cursorIn(spec: vscode.Uri): DiagramRequest['position'] {
  const cursor = visibleEditorOf(spec)?.selection.active;
  return cursor && { line: cursor.line, character: cursor.character };
}

class Panel {
  private readonly panel: vscode.WebviewPanel;
  private request: DiagramRequest = { stage: 'dfa', focus: [], input: '' };
  /** Whether the view's input box must be set from the request. */
  private sendsInput = true;
  private svg?: string;
  private disposed = false;

  private readonly refresh = refresher(
    (token) => this.fetch(token),
    (error) => this.post({ type: 'failure', message: messageOf(error) }),
  );

  constructor(
    private readonly server: Server,
    extension: vscode.Uri,
    private readonly spec: vscode.Uri,
    onClosed: () => void,
  ) {
    const dist = vscode.Uri.joinPath(extension, 'dist');
    const options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [dist],
      retainContextWhenHidden: true,
    };
    this.panel = vscode.window.createWebviewPanel(
      'lexlens.automaton',
      `Automaton: ${baseName(spec)}`,
      vscode.ViewColumn.Beside,
      options,
    );
    const subscriptions = [
      this.panel.webview.onDidReceiveMessage((message: FromView) => this.receive(message).catch(showFailure)),
      this.panel.onDidChangeViewState(({ webviewPanel }) => webviewPanel.visible && this.refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => sameUri(document.uri, spec) && this.edited()),
      server.onStart(this.refresh),
      server.onOutdated(spec, () => this.panel.visible && this.refresh()),
    ];
    this.panel.onDidDispose(() => {
      this.disposed = true;
      for (const each of subscriptions) each.dispose();
      onClosed();
    });
    this.panel.webview.html = pageOf(this.panel.webview, dist);
  }

  show(changes: Partial<DiagramRequest>): void {
    this.request = { ...this.request, ...changes };
    this.sendsInput ||= changes.input !== undefined;
    this.panel.reveal();
    this.refresh();
  }

  /** A position holds only in the text that it was taken from. */
  private edited(): void {
    this.request = { ...this.request, position: undefined };
    if (this.panel.visible) this.refresh();
  }

  private async fetch(token: vscode.CancellationToken): Promise<void> {
    const { subject, position = cursorIn(this.spec) } = this.request;
    const request = { ...this.request, position: subject ? undefined : position };
    const diagram = await this.server.ask('lexlens/private/diagram', this.spec, request, token);
    if (token.isCancellationRequested) return;
    this.request = { ...this.request, subject: diagram.subject };
    this.svg = diagram.svg;
    this.post({ type: 'diagram', diagram, input: this.sendsInput ? this.request.input : undefined });
    this.sendsInput = false;
  }

  private post(message: ToView): void {
    if (!this.disposed) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromView): Promise<void> {
    if (message.type === 'reveal') {
      const file = fileOf(this.spec, message.range);
      const viewColumn = (visibleEditorOf(file) ?? visibleEditorOf(this.spec))?.viewColumn ?? vscode.ViewColumn.One;
      await vscode.window.showTextDocument(file, {
        viewColumn,
        preserveFocus: true,
        selection: this.server.client.protocol2CodeConverter.asRange(message.range),
      });
    } else if (message.type === 'save') {
      const { svg } = this;
      const defaultUri =
        this.spec.scheme === 'untitled'
          ? undefined
          : this.spec.with({ path: `${this.spec.path.replace(/\.[^./]*$/, '')}-${this.request.stage}.svg` });
      const target = svg && (await vscode.window.showSaveDialog({ defaultUri, filters: { SVG: ['svg'] } }));
      if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(svg));
    } else {
      if (message.type === 'choose') this.request = { ...this.request, ...message.changes };
      else this.sendsInput = true;
      this.refresh();
    }
  }
}

/** Nothing but our own script and style sheet may load or run. */
function pageOf(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomUUID();
  const [script, style] = ['webview.js', 'webview.css'].map((name) =>
    webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString(),
  );
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'">
  <link rel="stylesheet" href="${style}">
</head>
<body>
  <header>
    <select id="subject" aria-label="What to draw"></select>
    <span id="tools">
      <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
      <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
      <button id="fit" title="Fit (0)">Fit</button>
      <button id="save">Save as SVG</button>
    </span>
  </header>
  <nav id="stages" aria-label="Stage"></nav>
  <p id="caption">Building the automaton…</p>
  <main id="canvas" tabindex="0" aria-label="Diagram. Left and right step, Shift with the arrows pans, plus and minus zoom, and Tab moves between states."></main>
  <p id="detail" role="status"></p>
  <footer id="stepper">
    <div id="controls">
      <input id="input" aria-label="Input to step through" placeholder="Text to step through; \\n is a line end" spellcheck="false">
      <button id="back" title="Back (←)">◀ Back</button>
      <button id="forward" title="Step (→, or Enter in the text box)">Step ▶</button>
    </div>
    <div id="tape" aria-hidden="true"></div>
    <p id="note" role="status"></p>
  </footer>
  <script nonce="${nonce}" src="${script}"></script>
</body>
</html>`;
}
