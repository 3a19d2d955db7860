import type { Plugin } from 'rollup'
import unplugin from './index'
import type { Options } from './options'

/** Adds a documentation site to Rollup's output. */
const corndog: (options?: Options) => Plugin = unplugin.rollup

export default corndog
