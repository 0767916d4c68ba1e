import type { Fix } from '../checks/finding';

export interface Refactoring extends Fix {
  readonly kind: 'extract' | 'inline' | 'rewrite';
}
