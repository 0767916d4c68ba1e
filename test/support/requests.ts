const STAGES = 'tree thompson thompson-dfa positions dfa minimal table conditions railroad'.split(' ');

/** Enough for each stage with each other variant. */
export const CHOICES = STAGES.length * 4;

/** Every request about a document, with its parameters for one selection. `choice` picks among variants. */
export function everyRequest(range, choice = 0) {
  const position = range.start;
  const input = ['ab 12\n', 'if x "é😀"\r\n', '/* a */ \0'][choice % 3];
  const options = { tabSize: 2, insertSpaces: true };
  const extras = choice % 2 === 0 ? [] : ['sets', 'arrows', 'definitions'];
  const standard = {
    diagnostic: {},
    hover: { position },
    completion: { position },
    signatureHelp: { position },
    definition: { position },
    references: { position, context: { includeDeclaration: true } },
    documentHighlight: { position },
    prepareRename: { position },
    rename: { position, newName: 'RENAMED' },
    documentSymbol: {},
    foldingRange: {},
    selectionRange: { positions: [range.start, range.end] },
    'semanticTokens/full': {},
    codeLens: {},
    inlayHint: { range: { start: { line: 0, character: 0 }, end: range.end } },
    codeAction: { range, context: { diagnostics: [], only: choice % 4 === 3 ? ['source.fixAll'] : undefined } },
    onTypeFormatting: { position, ch: '\n*%}'[choice % 4], options },
    formatting: { options },
    rangeFormatting: { range, options },
  };
  const views = {
    language: {},
    diagram: { position, stage: STAGES[choice % STAGES.length], focus: [choice], input, extras },
    diff: { oldBase64: Buffer.from('%%\n[a-z]+ return ID;\n').toString('base64') },
    toggleComment: { selections: [range] },
    tests: {},
    runTests: { indexes: [0, 1] },
    saveTest: { input },
    saveTestFile: { input, path: 'sample.txt' },
    matches: { input, first: 0, count: 20, at: choice % 6, cursor: position, onlyMarked: choice % 4 === 1 },
    sample: { input, from: 0, to: 99 },
    explain: { input, at: choice % 6 },
  };
  return [
    ...Object.entries(standard).map(([name, params]) => [`textDocument/${name}`, params]),
    ...Object.entries(views).map(([name, params]) => [`lexlens/private/${name}`, params]),
    ['lexlens/tokenize', { input }],
    ['workspace/symbol', { query: '' }],
  ];
}
