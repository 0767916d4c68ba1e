// A spec and the files that it includes, as one list of items.

import type { Header, ReadHeader } from '../../../actions/environment';
import { changeTo, cited, type Problem, problem } from '../../../spec/problem';
import type { Name, SpecFile } from '../../../spec/spec';
import { LIMITS } from '../../../text/limits';
import { Source } from '../../../text/source';
import { shifted, type Span } from '../../../text/span';
import { parse, partOf } from '../syntax/parse';
import type { Part, Placed, Tree } from '../syntax/tree';

/** By path. A file that is included several times has a tree for each. */
export type Trees = ReadonlyMap<string, readonly Tree[]>;

interface File {
  readonly tree: Tree;
  readonly start: number;
  /** By the offset of their `%include`. */
  readonly included: ReadonlyMap<number, File>;
  readonly endsIn: Part;
}

export class Files {
  readonly trees = new Map<string, Tree[]>();
  readonly files: SpecFile[] = [];
  readonly items: Placed[] = [];
  readonly problems: Problem[] = [];
  readonly source: Source;
  /** How many items were not in the previous trees. */
  parsed = 0;
  private text = '';

  constructor(
    private readonly own: Source,
    private readonly readInclude: ReadHeader,
    private readonly previous: Trees,
  ) {
    this.flatten(this.read(own, 'java', []));
    this.source = this.files.length > 1 ? own.withBytes(this.ended()) : own;
  }

  private ended(): string {
    return this.text.endsWith('\n') ? this.text : `${this.text}\n`;
  }

  /** `chain` holds the included files that are open, this one last. */
  private read(source: Source, first: Part, chain: readonly Header[], includedAt?: Span): File {
    const path = chain.at(-1)?.path;
    const before = this.files.length > 0 ? this.ended() : '';
    const start = before.length;
    this.text = before + source.bytes;
    this.files.push({ path, source, start, includedAt });
    const included = new Map<number, File>();
    const trees = this.trees.get(path ?? '') ?? [];
    this.trees.set(path ?? '', trees);
    const tree = parse(source.rope, this.previous.get(path ?? '')?.[trees.length], {
      first,
      follow: ({ path: name, exit }, at) => {
        const span = shifted(name, start + at);
        const header = this.find({ ...name, ...span }, chain);
        const file =
          header && this.read(new Source(header.text, this.own.codec), partOf(exit), [...chain, header], span);
        if (file) included.set(at, file);
        return file?.endsIn ?? partOf(exit);
      },
    });
    trees.push(tree);
    this.parsed += tree.parsed;
    const endsIn = included.get(tree.starts.at(-1) ?? -1)?.endsIn ?? partOf(tree.items.at(-1)?.exit ?? first);
    return { tree, start, included, endsIn };
  }

  private find(name: Name, chain: readonly Header[]): Header | undefined {
    const header = this.readInclude(name.name, chain.at(-1));
    const refusal = this.refusalOf(name, header, chain);
    if (refusal) this.problems.push(refusal);
    return refusal ? undefined : header;
  }

  private refusalOf(name: Name, header: Header | undefined, chain: readonly Header[]): Problem | undefined {
    if (!header) {
      const bare = /^["<](.+)[">]$/.exec(name.name)?.[1];
      const advice = bare
        ? 'Write the path without quotes.'
        : 'The path is the whole rest of the line, and counts from the folder of this file. Lexlens reads nothing outside the project of the spec.';
      return problem(
        'invalid-include',
        name,
        `The file ${cited(name.name)} cannot be read. ${advice}`,
        changeTo(name, bare),
      );
    }
    if (chain.some(({ path }) => path === header.path) || header.text === this.own.bytes)
      return problem('invalid-include', name, `${cited(name.name)} includes itself, directly or through other files.`);
    const size = this.text.length - this.own.length + header.text.length;
    const fits =
      chain.length < LIMITS.includeDepth && this.files.length <= LIMITS.includes && size <= LIMITS.headerBytes;
    return fits
      ? undefined
      : problem('limit-exceeded', name, 'This passes the limit on included files, so it is not analysed.');
  }

  private flatten({ tree: { items, starts }, start, included }: File): void {
    let line = 0;
    items.forEach((item, index) => {
      this.items.push({ item, at: start + starts[index], line });
      line += item.lines;
      const file = item.kind === 'include' && included.get(starts[index]);
      if (file) this.flatten(file);
    });
  }
}
