import type { Plugin } from 'esbuild'
import { entryFor } from './bundlers/entry'
import type { Options } from './options'

/** Adds a documentation site to esbuild's output. */
const corndog: (options?: Options) => Plugin = entryFor('esbuild')

export default corndog
