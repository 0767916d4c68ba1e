// Installs the locked dependencies if they are missing or out of date, so that `npm start` and `npm test` work in a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});
const installed = packagesIn('node_modules/.package-lock.json');
const wanted = Object.entries(packagesIn('package-lock.json')).filter(
  ([name, { optional }]) => name !== '' && !optional,
);

if (wanted.some(([name, { version }]) => installed[name]?.version !== version))
  execSync('npm ci --include=dev', { stdio: 'inherit' });
