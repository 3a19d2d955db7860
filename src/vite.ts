import type { Plugin } from 'vite'
import unplugin from './index'
import type { Options } from './options'

/** Adds a documentation site to Vite's output. */
const corndog: (options?: Options) => Plugin = unplugin.vite

export default corndog
