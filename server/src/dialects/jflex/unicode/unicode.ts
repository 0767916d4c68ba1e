import type { Build } from '../../../spec/build';
import type { SetNames } from '../../../spec/unicode-tables';
import { CodePoints } from '../../../text/code-points';
import { DEFAULT_VERSION, unicodeVersion } from './versions';

export type Predefined = 'digit' | 'letter' | 'uppercase' | 'lowercase' | 'jletter' | 'jletterdigit' | 'space' | 'word';

const PREDEFINED = {
  digit: ['nd'],
  letter: ['l'],
  uppercase: ['uppercase'],
  lowercase: ['lowercase'],
  space: ['whitespace'],
  word: ['alphabetic', 'm', 'nd', 'pc'],
};

/** What a version lacks has the properties of this code point. */
const NEVER_ASSIGNED = 0x50000;

/** Like the tables, without what JFlex ignores. */
const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[-_ \t-\r()]/g, '')
    .replaceAll(':', '=');

function unpacked(text: string): CodePoints {
  let bound = 0;
  return new CodePoints(text === '' ? [] : text.split(' ').map((distance) => (bound += parseInt(distance, 36))));
}

/**
 * Unicode's properties as JFlex has them. The tables are read on first use, and equal questions get the same object. A
 * `version` is what follows `%unicode`; `unicodeVersion` tells how far to trust the answer.
 */
export class Unicode {
  private readonly tables: Build['readUnicode'];
  private readonly sets = new Map<string, CodePoints>();
  private cases?: ReadonlyMap<number, readonly number[]>;

  constructor({ readUnicode }: Pick<Build, 'readUnicode'>) {
    this.tables = readUnicode;
  }

  /** `name` is what stands between the braces of `\p{…}`. */
  property(name: string, version?: string): CodePoints | undefined {
    const { bare, keyed, sets } = this.tables();
    const [value, key, ...more] = plain(name).split('=').reverse() as [string, string?, ...string[]];
    const names: SetNames | undefined = key === undefined ? bare : keyed.find(({ keys }) => keys.includes(key))?.values;
    if (!names || !Object.hasOwn(names, value) || more.length > 0) return undefined;
    const index = names[value];
    const set = this.kept(`${index}`, () => unpacked(sets[index]));
    const newer = this.addedAfter(version);
    // A block is a range, assigned or not.
    const isBlock = key === 'blk' || key === 'block';
    if (newer.size === 0 || isBlock || index === bare.any) return set;
    return this.kept(`${index} ${version}`, () => (set.has(NEVER_ASSIGNED) ? set.union(newer) : set.minus(newer)));
  }

  predefined(name: Predefined, version?: string): CodePoints {
    if (name === 'jletter' || name === 'jletterdigit') return this.kept(name, () => unpacked(this.tables().java[name]));
    return this.kept(`${name} ${version}`, () =>
      CodePoints.unionOf(PREDEFINED[name].flatMap((part) => this.property(part, version) ?? [])),
    );
  }

  /** The set with all that differs from a member only in case. */
  folded(set: CodePoints, version?: string): CodePoints {
    const { cases } = this.tables();
    this.cases ??= new Map(cases.flatMap((members) => members.map((code) => [code, members] as const)));
    const newer = this.addedAfter(version);
    const touched = set.size === 1 ? [this.cases.get(set.bounds[0]) ?? []] : cases;
    const added = touched
      .filter((members) => members.some((code) => set.has(code) && !newer.has(code)))
      .flatMap((members) => members.filter((code) => !set.has(code) && !newer.has(code)));
    return added.length === 0 ? set : set.union(CodePoints.unionOf(added.map((code) => CodePoints.range(code))));
  }

  /** The characters of the tables that a version lacks. */
  private addedAfter(version: string | undefined): CodePoints {
    if (version === undefined) return CodePoints.EMPTY;
    const age = (name = DEFAULT_VERSION): CodePoints => this.property(`age=${name}`) ?? CodePoints.EMPTY;
    return this.kept(`after ${version}`, () => age().minus(age(unicodeVersion(version)?.name)));
  }

  private kept(key: string, make: () => CodePoints): CodePoints {
    const set = this.sets.get(key) ?? make();
    this.sets.set(key, set);
    return set;
  }
}
