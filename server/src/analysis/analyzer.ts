import type { Dialect, Reader } from '../dialects/dialect';
import { Compiler } from '../scanner/compile';
import type { Scanner } from '../scanner/tables';
import type { Build } from '../spec/build';
import { readRejects, rejectingNumbers } from '../spec/code/rejects';
import { definitionsOf } from '../spec/sites';
import { areEquallySound } from '../spec/soundness';
import { type Spec, takesEmptyMatches } from '../spec/spec';
import { sameLists } from '../text/lists';
import type { Source } from '../text/source';
import type { Task } from '../text/task';
import type { Analysis } from './analysis';
import { Explorer, type Progress } from './explore';
import { Outcomes } from './outcomes';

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
    const { spec, dfa, expressions, omitted, tables } = scanner;
    const { last } = this;
    const isExplored = last?.tables === tables && last.budget === budget;
    const { explorations, culprits } = isExplored ? last : yield* this.explorer.explore(scanner, budget, progress);
    this.compiler.settle();
    yield* readRejects(spec);
    const isSame = isExplored && matchAlike(last.spec, spec);
    return (this.last = {
      spec,
      dfa,
      expressions,
      omitted,
      tables,
      explorations,
      culprits,
      budget,
      outcomes: isSame ? last.outcomes : new Outcomes(scanner, explorations, last?.outcomes),
      lineage: this,
      tally: { scans: 0 },
    });
  }
}

/** Whether two versions with the same tables differ only in code and comments. */
function matchAlike(a: Spec, b: Spec): boolean {
  return (
    areEquallySound(a, b) &&
    a.source.codec === b.source.codec &&
    a.alphabet === b.alphabet &&
    takesEmptyMatches(a) === takesEmptyMatches(b) &&
    sameLists(a.directives, b.directives) &&
    sameLists(definitionsOf(a).bodies, definitionsOf(b).bodies) &&
    sameLists(rejectingNumbers(a), rejectingNumbers(b))
  );
}
