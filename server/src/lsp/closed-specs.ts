import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { Analyzer } from '../analysis/analyzer';
import { diagnose } from '../checks/run';
import { dialectOf } from '../dialects/dialects';
import { sourceOfFile } from '../host/encodings';
import { readIfPossible } from '../host/files';
import { specsOfWorkspace } from '../host/find-specs';
import { type Host, patiently } from '../host/host';
import { Lookups } from '../host/lookups';
import { Neighbours } from '../host/neighbours';
import { LIMITS } from '../text/limits';
import type { Task } from '../text/task';
import type { Client } from './client';
import { toDiagnostics } from './convert';
import type { Idle } from './idle';
import { SpecView } from './open-file';
import { Cancelled } from './slices';
import { chosenSettings } from './surroundings';

/** What a spec shows as it is saved. Nothing else of its analysis is kept. */
export interface Report {
  readonly uri: string;
  readonly resultId: string;
  readonly items: Diagnostic[];
}

/** The findings of all specs of the workspace, brought up to date in idle time. */
export class ClosedSpecs {
  private readonly known = new Map<string, { readonly report: Report; readonly lookups: Lookups }>();
  private readonly listeners = new Set<(report: Report) => void>();
  private paths?: readonly string[];
  private mistrusted = new Set<string>();
  /** The spec that is being analysed, or was last. */
  private current = '';
  private isDue = true;
  private running?: Promise<void>;
  private results = 0;

  constructor(
    private readonly client: Client,
    private readonly idle: Idle,
  ) {}

  get reports(): Report[] {
    return [...this.known.values()].map(({ report }) => report);
  }

  /** The extensions of the files that were looked for. */
  get extensions(): string[] {
    return [...new Set([...this.known.values()].flatMap(({ lookups }) => lookups.extensions))].sort();
  }

  reportOf(path: string | undefined): Report | undefined {
    return this.known.get(path ?? '')?.report;
  }

  /** The listener hears of each new report, and of an empty one for a spec that is gone. Gives the way to stop that. */
  listen(listener: (report: Report) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** After `content` the same files are compared, after `names` the folders searched, and after `settings` all is redone. */
  changed(what: 'content' | 'names' | 'settings'): void {
    this.isDue = true;
    if (what !== 'content') this.paths = undefined;
    if (what === 'settings') this.mistrusted = new Set(this.known.keys()).add(this.current);
    this.idle.postpone();
  }

  /** Ends when every report is up to date. */
  update(): Promise<void> {
    return (this.running ??= this.passes().finally(() => (this.running = undefined)));
  }

  private async passes(): Promise<void> {
    while (this.isDue && this.client.phase === 'running') {
      await this.idle.reached();
      this.isDue = false;
      const paths = new Set(await this.listed());
      for (const [path, { report }] of this.known) {
        if (paths.has(path)) continue;
        this.known.delete(path);
        this.tell({ ...report, resultId: '', items: [] });
      }
      for (const path of paths) {
        await this.idle.reached();
        if (this.mistrusted.delete(path) || this.known.get(path)?.lookups.outdated !== false) await this.renew(path);
      }
    }
  }

  private async listed(): Promise<readonly string[]> {
    if (this.paths) return this.paths;
    const wanted: string[] = [];
    for (const root of this.client.roots) if (await this.isWanted(root)) wanted.push(root);
    const paths = await patiently(this.client.host, ({ files }) => this.whenIdle(specsOfWorkspace(files, wanted)));
    if (!this.isDue) this.paths = paths;
    return paths;
  }

  private async isWanted(root: string): Promise<boolean> {
    const inside = this.client.host.files.uriOf(`${root}/spec`);
    const chosen = await patiently(this.client.host, (host) =>
      chosenSettings(this.client, host, inside, undefined, () => undefined),
    );
    return chosen.workspaceProblems;
  }

  private async renew(path: string): Promise<void> {
    this.current = path;
    const { files } = this.client.host;
    const uri = files.uriOf(path);
    let lookups = new Lookups(files, path, () => undefined);
    let items: Diagnostic[] = [];
    try {
      items = await patiently(this.client.host, (host) =>
        this.findingsOf(host, path, (lookups = new Lookups(host.files, path, () => undefined))),
      );
    } catch (error) {
      this.client.logFailure(`analysing ${uri}`, error);
    }
    const report = { uri, resultId: String(++this.results), items };
    this.known.set(path, { report, lookups });
    this.tell(report);
  }

  private async findingsOf(host: Host, path: string, lookups: Lookups): Promise<Diagnostic[]> {
    const { client } = this;
    lookups.file(path);
    // What is wrong with the settings is said once a spec is opened.
    const chosen = await chosenSettings(client, host, host.files.uriOf(path), lookups, () => undefined);
    const saved = chosen.workspaceProblems ? readIfPossible(host.files, path, LIMITS.specBytes) : undefined;
    const source = saved === undefined ? undefined : sourceOfFile(host, saved);
    if (!source?.bytes.includes('%%')) return [];
    const settings = new Neighbours(host, path).addTo(chosen, source.bytes, client.roots, lookups);
    const analyzer = new Analyzer();
    const dialect = dialectOf({ text: source.bytes, path, chosen: settings.dialect });
    const spec = await this.whenIdle(analyzer.read(source, dialect, settings));
    if (spec.foreign || !spec.marker) return [];
    const scanner = await this.whenIdle(analyzer.compile(spec));
    const analysis = await this.whenIdle(analyzer.explore(scanner, settings.stateBudget));
    const found = await this.whenIdle(diagnose(analysis, settings, client.logFailure));
    const file = new SpecView(spec, spec.files[0], (each = path) => ({ uri: host.files.uriOf(each), version: null }));
    return toDiagnostics(client, file, found).filter(({ severity }) => severity !== DiagnosticSeverity.Hint);
  }

  /** Runs a task in slices, and holds it while an open document is being edited. */
  private async whenIdle<T>(task: Task<T>): Promise<T> {
    for (;;) {
      await this.idle.reached();
      const { disturbances } = this.idle;
      try {
        return await this.client.slices.run(task, () => this.idle.disturbances !== disturbances);
      } catch (error) {
        if (!(error instanceof Cancelled)) throw error;
      }
    }
  }

  private tell(report: Report): void {
    for (const listener of this.listeners) listener(report);
  }
}
