/** The sizes that Lexlens refuses to go past. `docs/limits.md` sets them beside the largest seen in real use. */
export const LIMITS = {
  specBytes: 4 << 20,
  sampleBytes: 32 << 20,
  /** All the headers of one spec together, how many `#include`s are looked for, and how deep they nest. */
  headerBytes: 4 << 20,
  includes: 1_000,
  includeDepth: 32,
  /** Lines and rules: whatever the parser takes as one piece. */
  items: 100_000,
  /** Bytes that the parser reads in search of closing braces and comment ends that never come. */
  lookahead: 40_000_000,
  nesting: 2_000,
  /** Pieces of one pattern once its definitions are inserted. */
  expandedTokens: 100_000,
  /** The same, over all rules. */
  totalExpandedTokens: 500_000,
  /** Operands and operators of one pattern whose macros are inserted as trees, and of all such patterns. */
  expandedNodes: 300_000,
  totalExpandedNodes: 500_000,
  /** How deep complements nest, and the DFA states of the operand of one. */
  negations: 100,
  complementStates: 20_000,
  /** Operands and operators of one pattern once its `{n,m}` repeats are written out. */
  regexSize: 600_000,
  /** The same, over all rules. */
  totalRegexSize: 2_000_000,
  /** Pairs of positions that can follow each other in one pattern. */
  followEdges: 2_000_000,
  /** The same, over all rules. */
  totalFollowEdges: 8_000_000,
  /** Tokens in one answer of the server. */
  tokensPerAnswer: 1_100_000,
  /** The folders that are searched under each of an editor's, and the closed specs that are read. */
  workspaceFolders: 20_000,
  workspaceSpecs: 2_000,
  /** Findings of one code in one file. */
  findingsPerCode: 1_000,
} as const;
