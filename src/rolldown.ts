import type { Plugin } from 'rolldown'
import { entryFor } from './bundlers/entry'
import type { Options } from './options'

/** Adds a documentation site to Rolldown's output. */
const corndog: (options?: Options) => Plugin = entryFor('rolldown')

export default corndog
