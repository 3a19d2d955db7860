import type { Plugin } from 'vite'
import { entryFor } from './bundlers/entry'
import type { Options } from './options'

/** Adds a documentation site to Vite's output. */
const corndog: (options?: Options) => Plugin = entryFor('vite')

export default corndog
