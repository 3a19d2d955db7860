import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import vue from '@vitejs/plugin-vue'
import { compile } from 'svelte/compiler'
import { VueLoaderPlugin } from 'vue-loader'
import { BUNDLERS } from './bundlers.js'
import { FRAMEWORKS, linkPackages } from './examples.js'
import { folderWith } from './folders.js'

const require = createRequire(import.meta.url)

/** A project that can import React, Vue and Svelte, and has a webpack loader for JSX. */
export function liveProject(files) {
  const root = folderWith({
    'package.json': '{ "name": "shop", "type": "module" }',
    'jsx-loader.cjs': `module.exports = (code) => require('esbuild').transformSync(code, { loader: 'jsx' }).code`,
    'src/main.js': '',
    ...files,
  })
  linkPackages(root, ...FRAMEWORKS, 'esbuild')
  return root
}

const webpackConfig = (root) => ({
  mode: 'development',
  devtool: false,
  output: { clean: true },
  resolve: { alias: { '~': join(root, 'src') } },
  experiments: { css: true },
  module: {
    rules: [
      { test: /\.vue$/, loader: require.resolve('vue-loader') },
      { test: /\.jsx$/, include: root, loader: join(root, 'jsx-loader.cjs') },
      { test: /\.css$/, type: 'css' },
    ],
  },
  plugins: [new VueLoaderPlugin()],
})

/** Like the published plugins, it reads a component from the disk. */
const svelteForEsbuild = {
  name: 'svelte',
  setup: (build) =>
    build.onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
      contents: compile(readFileSync(path, 'utf8'), {}).js.code,
    })),
}

/** What each bundler needs for JSX, for one kind of single-file component, and for the alias `~`. */
export const CONFIGS = {
  vite: (root) => ({ plugins: [vue(), svelte({ configFile: false })], resolve: { alias: { '~': join(root, 'src') } } }),
  webpack: webpackConfig,
  rspack: webpackConfig,
  esbuild: (root) => ({ plugins: [svelteForEsbuild], alias: { '~': join(root, 'src') } }),
}

export const buildLive = (name, root, options) => BUNDLERS[name].build(root, options, CONFIGS[name]?.(root))

export const fence = (language, ...lines) => [`\`\`\`${language} live`, ...lines, '```', ''].join('\n')
