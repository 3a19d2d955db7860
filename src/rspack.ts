import type { RspackPluginInstance } from '@rspack/core'
import unplugin, { type Options } from './index'

/** Adds a documentation site to Rspack's output. */
const corndog: (options?: Options) => RspackPluginInstance = unplugin.rspack

export default corndog
