import type { Plugin } from 'rolldown'
import unplugin from './index'
import type { Options } from './options'

/** Adds a documentation site to Rolldown's output. */
const corndog: (options?: Options) => Plugin = unplugin.rolldown

export default corndog
