import type { Dialect, Reader } from '../dialects/dialect';
import { Compiler } from '../scanner/compile';
import type { Scanner } from '../scanner/tables';
import type { Build } from '../spec/build';
import type { Spec } from '../spec/spec';
import type { Source } from '../text/source';
import type { Task } from '../text/task';
import type { Analysis } from './analysis';
import { Explorer, type Progress } from './explore';
import { Outcomes } from './outcomes';
import { keysAfter } from './same-matching';

/** What had to be computed, as opposed to reused, since the analyzer was made. */
export interface Work {
  readonly items: number;
  readonly patterns: number;
  readonly expressions: number;
  readonly states: number;
  readonly walks: number;
}

/**
 * The pipeline for successive versions of one file. It holds nothing but caches: a result depends only on the arguments,
 * and a task may be dropped at any pause.
 */
export class Analyzer {
  private reading?: { readonly dialect: Dialect; readonly reader: Reader };
  private last?: Analysis;
  private readonly compiler = new Compiler();
  private readonly explorer = new Explorer();

  get work(): Work {
    const { reading, compiler, explorer } = this;
    return {
      ...(reading?.reader.work ?? { items: 0, patterns: 0 }),
      expressions: compiler.compilations,
      states: compiler.expansions,
      walks: explorer.walks,
    };
  }

  /** A `draft` is a passing variant, such as a fix on trial: the next version is not compared with it. */
  read(source: Source, dialect: Dialect, build: Build, draft = false): Task<Spec> {
    if (this.reading?.dialect !== dialect) this.reading = { dialect, reader: dialect.reader() };
    return this.reading.reader.read(source, build, draft);
  }

  compile(spec: Spec): Task<Scanner> {
    return this.compiler.compile(spec);
  }

  *explore(scanner: Scanner, budget: number, progress: Progress = { done: 0, total: 0 }): Task<Analysis> {
    const explored = yield* this.explorer.explore(scanner, budget, progress);
    this.compiler.settle();
    const parts = { ...scanner, ...explored };
    const keys = keysAfter(this.last, parts);
    const outcomes =
      this.last?.matching === keys.matching ? this.last.outcomes : new Outcomes(scanner, explored.explorations);
    return (this.last = { ...parts, ...keys, budget, outcomes, lineage: this, tally: { scans: 0 } });
  }
}
