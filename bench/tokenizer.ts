// Usage: node tokenizer.js, in a folder with `spec.l` and `input`. Prints how long five scans take, and the tokens returned.
import { readFileSync } from 'node:fs';
import { scanSample } from '../server/src/features/tokenize';
import { finish } from '../server/src/text/task';
import { analyze } from '../test/support/analyze';

const [spec, input] = [readFileSync('spec.l', 'utf8'), readFileSync('input')];
let tokens;
const times = Array.from({ length: 5 }, () => {
  const { analysis } = analyze(spec);
  const started = performance.now();
  ({ tokens } = finish(scanSample(analysis, input, {})));
  return performance.now() - started;
});
let returned = 0;
for (let index = 0; index < tokens.count; index++) if (tokens.kindOf(index) === 'token') returned++;
console.log(JSON.stringify({ times, returned }));
