// What a check can declare that it reads. One that declares nothing runs after every edit.

import type { Analysis } from '../analysis/analysis';
import { versionOf } from '../spec/code/versions';
import type { Check, Input } from './finding';
import type { Settings } from './settings';

/** The patterns and definitions as written, their order and conditions, the options, and which rules may REJECT. */
export const MATCHING: Input = ({ outcomes }) => outcomes;

/** All code, apart from its comments, with its headers. */
export const CODE: Input = ({ spec }) => versionOf(spec).code;

/** What each action can do, and all of one that touches the scan. For a check that has made a scan, it counts as `CODE`. */
export const CONDUCT: Input = ({ spec }) => versionOf(spec).conduct;

export const GRAMMAR: Input = (_, { grammar }) => grammar;

export function reading<A extends Analysis>(reads: readonly Input<A>[], check: Check<A>): Check<A> {
  return Object.assign((analysis: A, settings: Settings) => check(analysis, settings), { reads });
}
