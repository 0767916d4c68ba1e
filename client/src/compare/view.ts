import * as vscode from 'vscode';
import type { DifferenceList } from '../../../server/src/features/views';
import type { Place } from '../../../server/src/spec/places';
import { messageOf } from '../failure';
import { refresher, type Server } from '../server';
import { baseName, command, fileOf, sameUri, visibleEditorOf } from '../specs';
import { type Item, itemsOf, SHOW_RULE, type Side } from './items';
import { OldCopies } from './old-copies';

const VIEW = 'lexlens.differences';
const PAUSE_MS = 400;

export interface Subject {
  readonly spec: vscode.Uri;
  /** Names the old version: `the last commit`. */
  readonly version: string;
  readonly oldBase64: string;
}

/** The list of differences in the panel. While it is in sight it follows the spec, so that its links stay true. */
export class DifferencesView implements vscode.TreeDataProvider<Item> {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView(VIEW, { treeDataProvider: this, showCollapseAll: true });
  private readonly copies = new OldCopies();
  private subject?: Subject;
  private list?: DifferenceList;
  private outdating?: vscode.Disposable;
  private isStale = false;
  private pause?: ReturnType<typeof setTimeout>;

  private readonly refresh = refresher(
    (token) => this.fetch(token),
    (error) => this.show(undefined, messageOf(error)),
  );

  constructor(private readonly server: Server) {}

  register(): vscode.Disposable[] {
    const concerns = ({ uri }: vscode.TextDocument): boolean => !!this.subject && sameUri(uri, this.subject.spec);
    return [
      this.view,
      ...this.copies.register(),
      command(SHOW_RULE, (side: Side, place: Place) => this.showRule(side, place)),
      command('lexlens.private.closeDifferences', () => this.compare(undefined)),
      this.view.onDidChangeVisibility(({ visible }) => visible && this.isStale && this.refresh()),
      this.server.onStart(() => this.outdate()),
      vscode.workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length > 0 && concerns(document) && this.outdate(),
      ),
    ];
  }

  /** Without a subject, the view goes away. */
  async compare(subject: Subject | undefined): Promise<void> {
    this.subject = subject;
    this.outdating?.dispose();
    this.outdating = subject && this.server.onOutdated(subject.spec, () => this.outdate());
    this.show(undefined, 'Comparing…');
    this.refresh();
    await vscode.commands.executeCommand('setContext', 'lexlens.hasComparison', subject !== undefined);
    if (subject) await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  getChildren(item?: Item): Item[] {
    if (item) return item.children ?? [];
    return this.subject && this.list ? itemsOf(this.subject.spec, this.list) : [];
  }

  getTreeItem(item: Item): vscode.TreeItem {
    return item;
  }

  private outdate(): void {
    this.isStale = true;
    clearTimeout(this.pause);
    if (this.view.visible) this.pause = setTimeout(this.refresh, PAUSE_MS);
  }

  private async fetch(token: vscode.CancellationToken): Promise<void> {
    this.isStale = false;
    if (!this.subject) return;
    const { spec, version, oldBase64 } = this.subject;
    const list = await vscode.window.withProgress({ location: { viewId: VIEW } }, () =>
      this.server.ask('lexlens/private/diff', spec, { oldBase64 }, token),
    );
    if (!token.isCancellationRequested) this.show(list, `${baseName(spec)} against ${version}. ${list.verdict}`);
  }

  private show(list: DifferenceList | undefined, message: string): void {
    this.list = list;
    this.view.message = message;
    this.changed.fire();
  }

  /** The old rule appears beside the new. Both versions include the same files. */
  private async showRule(side: Side, place: Place): Promise<void> {
    if (!this.subject || !this.list) return;
    const { spec } = this.subject;
    const isCopy = side === 'old' && place.path === undefined;
    const uri = isCopy ? (await this.copies.open(spec, this.list.oldText)).uri : fileOf(spec, place);
    const specColumn = visibleEditorOf(spec)?.viewColumn ?? vscode.ViewColumn.One;
    await vscode.window.showTextDocument(uri, {
      viewColumn: visibleEditorOf(uri)?.viewColumn ?? specColumn + (isCopy ? 1 : 0),
      selection: this.server.client.protocol2CodeConverter.asRange(place),
      preserveFocus: true,
    });
  }
}
