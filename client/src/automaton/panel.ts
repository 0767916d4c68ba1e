import * as vscode from 'vscode';
import type { DiagramRequest } from '../../../server/src/features/diagram/protocol';
import { messageOf } from '../failure';
import { refresher, type Server } from '../server';
import { baseName, command, fileOf, sameUri, showFailure, specFor, visibleEditorOf } from '../specs';
import { pageOf } from '../webview-page';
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
    panel.show({ subject: undefined, ...preset }, position);
  });
}

function cursorIn(spec: vscode.Uri): DiagramRequest['position'] {
  const cursor = visibleEditorOf(spec)?.selection.active;
  return cursor && { line: cursor.line, character: cursor.character };
}

/** The port of the view in `webview/automaton`, which keeps the state. */
class Panel {
  private readonly panel: vscode.WebviewPanel;
  /** What a page is to show when it has loaded. It loads again when its tab moves to another window. */
  private wanted: Partial<DiagramRequest> = {};
  /** The cursor when the command was given. It holds only in the text that it was taken from. */
  private position: DiagramRequest['position'];
  private unanswered?: FromView & { type: 'ask' };
  private isReady = false;
  private disposed = false;

  private readonly answer = refresher(
    (token) => this.fetch(token),
    (error) => {
      if (this.unanswered) this.post({ type: 'failure', id: this.unanswered.id, message: messageOf(error) });
      this.unanswered = undefined;
    },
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
      this.panel.onDidChangeViewState(() => this.refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => sameUri(document.uri, spec) && this.edited()),
      server.onStart(() => this.refresh()),
      server.onOutdated(spec, () => this.refresh()),
    ];
    this.panel.onDidDispose(() => {
      this.disposed = true;
      for (const each of subscriptions) each.dispose();
      onClosed();
    });
    this.panel.webview.html = pageOf(this.panel.webview, dist, 'webview');
  }

  show(request: Partial<DiagramRequest>, position: DiagramRequest['position']): void {
    this.wanted = { ...this.wanted, ...request };
    this.position = position;
    this.panel.reveal();
    // A message loses its undefined fields, so the view takes a missing subject to mean the one at the cursor.
    if (this.isReady) this.post({ type: 'show', request });
  }

  private edited(): void {
    this.position = undefined;
    this.refresh();
  }

  private refresh(): void {
    if (this.unanswered) this.answer();
    else if (this.isReady && this.panel.visible) this.post({ type: 'outdated' });
  }

  private async fetch(token: vscode.CancellationToken): Promise<void> {
    if (!this.unanswered) return;
    const { id, request } = this.unanswered;
    const position = request.subject ? undefined : (this.position ?? cursorIn(this.spec));
    const diagram = await this.server.ask('lexlens/private/diagram', this.spec, { ...request, position }, token);
    if (token.isCancellationRequested) return;
    this.unanswered = undefined;
    this.wanted = { ...request, subject: diagram.subject };
    this.post({ type: 'diagram', id, diagram });
  }

  private post(message: ToView): void {
    if (!this.disposed) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromView): Promise<void> {
    if (message.type === 'ready') {
      this.isReady = true;
      this.post({ type: 'show', request: this.wanted });
    } else if (message.type === 'ask') {
      this.unanswered = message;
      this.answer();
    } else if (message.type === 'reveal') {
      const file = fileOf(this.spec, message.place);
      const viewColumn = (visibleEditorOf(file) ?? visibleEditorOf(this.spec))?.viewColumn ?? vscode.ViewColumn.One;
      await vscode.window.showTextDocument(file, {
        viewColumn,
        preserveFocus: true,
        selection: this.server.client.protocol2CodeConverter.asRange(message.place),
      });
    } else {
      const path = `${this.spec.path.replace(/\.[^./]*$/, '')}-${message.name}`;
      const defaultUri = this.spec.scheme === 'untitled' ? undefined : this.spec.with({ path });
      const target = await vscode.window.showSaveDialog({ defaultUri, filters: { SVG: ['svg'] } });
      if (target) await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(message.svg));
    }
  }
}
