import type { WebpackPluginInstance } from 'webpack'
import unplugin, { type Options } from './index'

/** Adds a documentation site to webpack's output. */
const corndog: (options?: Options) => WebpackPluginInstance = unplugin.webpack

export default corndog
