import type { Layout } from '../../../features/format/layout';

export const LAYOUT: Layout = {};
