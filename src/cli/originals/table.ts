import type { Command } from '../command'

/** The command lines of the older tools, as `candk NAME …`. */
export const ORIGINALS = new Map<string, () => Promise<{ command: Command }>>([
  ['pod', () => import('./pod')],
  ['pdoc', () => import('./pdoc')],
  ['ipdoc', () => import('./ipdoc')],
  ['perldoc', () => import('./perldoc')],
  ['eric', () => import('./eric')],
  ['applescriptdoc', () => import('./applescriptdoc')],
])
