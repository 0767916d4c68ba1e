import assert from 'node:assert/strict';
import { sliceOf } from '../../server/src/spec/code/actions';
import { analyze } from '../support/analyze';

describe('what a scan must keep track of between tokens', () => {
  const isExposed = (action) =>
    sliceOf(
      analyze(`%%\n[a-z]+ ${action}\n%%\nint main(int argc, char **argv) { yyin = fopen(argv[1], "r"); yylex(); }\n`)
        .spec,
    ).exposed;

  it('is nothing for a main that opens a file', () => assert.equal(isExposed('return 1;'), false));
  it('is a variable of another file that an action reads', () => assert.equal(isExposed('return mode;'), true));
});
