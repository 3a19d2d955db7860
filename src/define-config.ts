import type { Options } from './options'

/**
 * Gives the options in `corndog.config.js` their types. It returns them as they are.
 * @example
 * defineConfig({ entries: true }).entries // => true
 */
export function defineConfig(options: Options): Options {
  return options
}
