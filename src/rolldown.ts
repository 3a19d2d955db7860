import type { Plugin } from 'rolldown'
import unplugin, { type Options } from './index'

/** Adds a documentation site to Rolldown's output. */
const corndog: (options?: Options) => Plugin = unplugin.rolldown

export default corndog
