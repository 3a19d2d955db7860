import type { Plugin } from 'rollup'
import unplugin, { type Options } from './index'

/** Adds a documentation site to Rollup's output. */
const corndog: (options?: Options) => Plugin = unplugin.rollup

export default corndog
