import { resolve } from 'node:path'
import type { Options, Settings } from '../options'

export const PLUGIN_NAME = 'unplugin-corndog'

/** One call of the plugin's function. */
export interface Instance {
  options: Options
  settings: Settings
  /** The working folder until the bundler has said what its root is. */
  root: string
}

export function useBundlerRoot(instance: Instance, bundlerRoot: string): string {
  instance.root = resolve(bundlerRoot, instance.settings.root ?? '')
  return instance.root
}
