import type { WebpackPluginInstance } from 'webpack'
import unplugin from './index'
import type { Options } from './options'

/** Adds a documentation site to webpack's output. */
const corndog: (options?: Options) => WebpackPluginInstance = unplugin.webpack

export default corndog
