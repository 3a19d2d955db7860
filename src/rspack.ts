import type { RspackPluginInstance } from '@rspack/core'
import unplugin from './index'
import type { Options } from './options'

/** Adds a documentation site to Rspack's output. */
const corndog: (options?: Options) => RspackPluginInstance = unplugin.rspack

export default corndog
