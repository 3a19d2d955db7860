import type { Plugin } from 'vite'
import unplugin, { type Options } from './index'

/** Adds a documentation site to Vite's output. */
const corndog: (options?: Options) => Plugin = unplugin.vite

export default corndog
