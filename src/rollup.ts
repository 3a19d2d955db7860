import type { Plugin } from 'rollup'
import { entryFor } from './bundlers/entry'
import type { Options } from './options'

/** Adds a documentation site to Rollup's output. */
const corndog: (options?: Options) => Plugin = entryFor('rollup')

export default corndog
