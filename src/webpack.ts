import type { WebpackPluginInstance } from 'webpack'
import { entryFor } from './bundlers/entry'
import type { Options } from './options'

/** Adds a documentation site to webpack's output. */
const corndog: (options?: Options) => WebpackPluginInstance = entryFor('webpack')

export default corndog
