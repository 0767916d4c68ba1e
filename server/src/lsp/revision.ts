import type { Analysis } from '../analysis/analysis';
import type { Analyzer } from '../analysis/analyzer';
import type { Progress } from '../analysis/explore';
import { diagnose, type Diagnostic } from '../checks/run';
import type { Settings } from '../checks/settings';
import type { Dialect } from '../dialects/dialect';
import type { Workbench } from '../features/fixes';
import type { Scanner } from '../scanner/tables';
import type { Spec } from '../spec/spec';
import type { Source } from '../text/source';
import type { Task } from '../text/task';
import type { Client } from './client';

/** How long a request that can do without the analysis waits for it. */
const PATIENCE_MS = 12;
/** A spec this small is analysed within a few slices even before the code is warm, unless its DFA explodes. */
const SMALL_SPEC_STATES = 500;

/**
 * One version of a document under one set of settings, and its analysis in stages. The work begins at once and runs in
 * slices. When a newer revision arrives, the stages that are not done reject with `Cancelled`.
 */
export class Revision {
  readonly spec: Promise<Spec>;
  readonly scanner: Promise<Scanner>;
  readonly analysis: Promise<Analysis>;
  readonly diagnostics: Promise<Diagnostic[]>;
  readonly progress: Progress = { done: 0, total: 0 };
  superseded = false;
  private finished?: Analysis;
  private readonly statesBefore: number;

  constructor(
    readonly source: Source,
    readonly dialect: Dialect,
    readonly version: number,
    readonly settings: Settings,
    private readonly analyzer: Analyzer,
    private readonly client: Pick<Client, 'slices' | 'logFailure'>,
  ) {
    this.statesBefore = analyzer.work.states;
    this.spec = this.run(analyzer.read(source, dialect, settings));
    this.scanner = this.spec.then((spec) => this.run(analyzer.compile(spec)));
    this.analysis = this.scanner.then(
      async (scanner) =>
        (this.finished = await this.run(analyzer.explore(scanner, settings.stateBudget, this.progress))),
    );
    this.diagnostics = this.analysis.then((analysis) => this.run(diagnose(analysis, settings, client.logFailure)));
    // Whoever waits for a stage hears of its failure; it is no fault that nobody does.
    this.diagnostics.catch(() => undefined);
  }

  run<T>(task: Task<T>, token?: { readonly isCancellationRequested: boolean }): Promise<T> {
    return this.client.slices.run(task, () => this.superseded || token?.isCancellationRequested === true);
  }

  async workbench(): Promise<Workbench> {
    return { analyzer: this.analyzer, settings: this.settings, analysis: await this.analysis };
  }

  /** The analysis if it is ready or very nearly so. */
  async analysisSoon(): Promise<Analysis | undefined> {
    const { rules } = await this.spec;
    const started = performance.now();
    const isSmall = (): boolean =>
      rules.length < 100 && this.analyzer.work.states - this.statesBefore < SMALL_SPEC_STATES;
    // The first analysis of a large spec is not worth waiting for. Later ones take about as long as a keystroke.
    const patience = (): number => (isSmall() ? 10 * PATIENCE_MS : this.statesBefore > 0 ? PATIENCE_MS : 0);
    while (!this.finished && !this.superseded && performance.now() - started < patience())
      await this.client.slices.nextTurn();
    return this.finished;
  }
}
