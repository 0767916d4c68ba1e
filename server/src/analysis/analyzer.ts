import { Compiler } from '../scanner/compile';
import type { Scanner } from '../scanner/tables';
import { CodeReader } from '../spec/code/reader';
import { PatternReader } from '../spec/patterns';
import { type Build, readSpec } from '../spec/read';
import type { Spec } from '../spec/spec';
import { parse } from '../syntax/parse';
import type { Tree } from '../syntax/tree';
import type { Source } from '../text/source';
import type { Task } from '../text/task';
import { type Explored, Explorer, type Progress } from './explore';
import { Outcomes } from './outcomes';
import { hasSameMatching } from './same-matching';

/** A scanner and what exploring it showed. */
export interface Analysis extends Scanner, Explored {
  readonly outcomes: Outcomes;
  readonly budget: number;
  /** The same object for successive versions that differ only in code and comments: a key for caches. */
  readonly matching: object;
}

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
  private tree?: Tree;
  private last?: Analysis;
  private items = 0;
  private readonly patterns = new PatternReader();
  private readonly code = new CodeReader();
  private readonly compiler = new Compiler();
  private readonly explorer = new Explorer();

  get work(): Work {
    const { items, patterns, compiler, explorer } = this;
    return {
      items,
      patterns: patterns.parsed,
      expressions: compiler.compilations,
      states: compiler.expansions,
      walks: explorer.walks,
    };
  }

  /** A `draft` is a passing variant, such as a fix on trial: the next version is not compared with it. */
  *read(source: Source, build: Build, draft = false): Task<Spec> {
    const tree = parse(source.bytes, this.tree);
    this.items += tree.parsed;
    if (!draft) this.tree = tree;
    yield;
    return yield* readSpec(source, tree, build, this.patterns, this.code);
  }

  compile(spec: Spec): Task<Scanner> {
    return this.compiler.compile(spec);
  }

  *explore(scanner: Scanner, budget: number, progress: Progress = { done: 0, total: 0 }): Task<Analysis> {
    const explored = yield* this.explorer.explore(scanner, budget, progress);
    this.compiler.settle();
    const parts = { ...scanner, ...explored };
    const same = this.last && hasSameMatching(this.last, parts) ? this.last : undefined;
    const outcomes = same?.outcomes ?? new Outcomes(scanner, explored.explorations);
    return (this.last = { ...parts, budget, outcomes, matching: same?.matching ?? {} });
  }
}
