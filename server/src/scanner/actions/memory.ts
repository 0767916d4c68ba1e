import { bare } from '../../spec/code/bare';
import type { Spec } from '../../spec/spec';
import { memoized } from '../../text/recent';
import { UNKNOWN, type Value } from './values';

const DECLARATION = /\b(?:int|bool|long|short|char|unsigned|size_t)\b([^;(){}]{1,400});/g;

/**
 * The variables that actions read and write. A value is sure only within the action that assigned it: between two
 * tokens, code that we do not see may change it.
 */
export class Memory {
  /** Equal whenever the values are. */
  hash = 0;
  private readonly values = new Map<string, { value: Value; epoch: number; hash: number }>();
  private epoch = 0;

  constructor(private readonly spec: Spec) {}

  /** Makes every value a guess. */
  doubtAll(): void {
    this.epoch++;
  }

  get(name: string): Value | undefined {
    const held = this.values.get(name);
    return held && (held.epoch === this.epoch || !held.value.sure ? held.value : { ...held.value, sure: false });
  }

  /** Without a value, forgets the variable. */
  set(name: string, value: Value | undefined): void {
    let hash = (value?.number ?? -1) + 2;
    for (const text of [name, value?.symbol ?? ''])
      for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    this.hash ^= (this.values.get(name)?.hash ?? 0) ^ (value ? hash : 0);
    if (value) this.values.set(name, { value, epoch: this.epoch, hash });
    else this.values.delete(name);
  }

  /** What an integer declared before the rules starts as, if it is one. `resolve` gives the value of a constant. */
  initialValue(name: string, resolve: (text: string) => Value): Value | undefined {
    const text = declaredValues(this.spec).get(name);
    return text === undefined ? undefined : { ...(/^-?\w+$/.test(text) ? resolve(text) : UNKNOWN), sure: false };
  }
}

const declaredValues = memoized((spec: Spec): ReadonlyMap<string, string> => {
  const initial = new Map<string, string>();
  for (const { code } of spec.code.filter(({ place }) => place === 'definitions')) {
    for (const [, declarators] of bare(code).matchAll(DECLARATION)) {
      for (const declarator of declarators.split(',')) {
        const match = /^[\w\s]*?(\w+)\s*(?:=\s*(.*?)\s*)?$/s.exec(declarator);
        if (match && !initial.has(match[1])) initial.set(match[1], match[2] ?? '0');
      }
    }
  }
  return initial;
});
