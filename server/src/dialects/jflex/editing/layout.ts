import type { Layout } from '../../../features/format/layout';

/** Blanks mean nothing between the parts of a rule. Line ends do, since JFlex ranks rules by line, and none is touched. */
export const LAYOUT: Layout = { flushLeft: false, sign: '=' };
