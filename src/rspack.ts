import type { RspackPluginInstance } from '@rspack/core'
import { entryFor } from './bundlers/entry'
import type { Options } from './options'

/** Adds a documentation site to Rspack's output. */
const corndog: (options?: Options) => RspackPluginInstance = entryFor('rspack')

export default corndog
