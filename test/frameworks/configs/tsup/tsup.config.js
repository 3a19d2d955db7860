import corndog from 'unplugin-corndog/esbuild'

export default {
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  treeshake: true,
  esbuildPlugins: [corndog({ sources: 'guides/*.md', writeTo: 'docs' })],
}
